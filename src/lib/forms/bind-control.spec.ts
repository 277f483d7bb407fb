import { inject, Injector } from '@angular/core';
import { FormArray, FormControl, FormGroup, ReactiveFormsModule } from '@angular/forms';
import { bindControl } from 'rx-frame';
import { Conduit } from 'rx-frame/conduit';
import { BehaviorSubject, of, Subject } from 'rxjs';
import { useClock } from '../../spec-kit/clock';
import { enter, valuesOf } from '../../spec-kit/forms';
import { component, mount } from '../../spec-kit/mount';

const text = (value: string) => new FormControl(value, { nonNullable: true });

describe('bindControl', () => {
  const clock = useClock();

  /** Runs `setUp` in the constructor of a component that stands under both boundaries. */
  function own(setUp: () => void, shown = text('')) {
    class Owner {
      readonly shown = shown;
      constructor() {
        setUp();
      }
    }
    const template = '<input [formControl]="shown">';
    const owner = component(
      { selector: 'x-owner', template, imports: [ReactiveFormsModule] },
      Owner,
    );
    return mount('<p rxErrorLight rxSuspense><x-owner /></p>', {}, { imports: [owner] });
  }

  it("gives the control the subject's value, then keeps both in step with no echo", () => {
    const [control, subject] = [text('control'), new BehaviorSubject('a')];
    const [changes, values] = [valuesOf(control.valueChanges), valuesOf(subject)];
    own(() => bindControl(control, subject));
    subject.next('b');
    control.setValue('c');
    expect(changes).toEqual(['a', 'b', 'c']);
    expect(values).toEqual(['a', 'b', 'c']);
    expect(control.dirty).toBeFalse();
  });

  it('leaves an empty subject empty, and makes no boundary wait', async () => {
    const [control, subject] = [text('a'), new Conduit<string>()];
    const { find } = own(() => bindControl(control, subject));
    await clock.settle();
    expect([control.value, subject.value]).toEqual(['a', Conduit.EMPTY]);
    expect(find('[aria-busy]')).toBeNull();
  });

  it('follows reset(), but not a control that is only disabled or validated', () => {
    const [control, subject] = [text('first'), new Conduit('a')];
    const values = valuesOf(subject);
    own(() => bindControl(control, subject));
    control.disable();
    control.enable();
    control.updateValueAndValidity();
    control.reset();
    expect(values).toEqual(['a', 'first']);
  });

  for (const create of [() => new Conduit(''), () => new BehaviorSubject('')]) {
    it(`writes the correction of a ${create().constructor.name} back to the page`, () => {
      const [control, subject] = [text(''), create()];
      subject.subscribe((value) => value.endsWith('1') && subject.next(value.slice(0, -1)));
      const input = own(() => bindControl(control, subject), control).find<HTMLInputElement>(
        'input',
      );
      enter(input, 'a1');
      expect([input.value, control.value, subject.value]).toEqual(['a', 'a', 'a']);
      subject.next('b11');
      expect([input.value, control.value, subject.value]).toEqual(['b', 'b', 'b']);
    });
  }

  it("gives the subject a correction made by the control's subscriber", () => {
    const [control, subject] = [text(''), new Conduit('')];
    control.valueChanges.subscribe((value) => value === 'a' && control.setValue('A'));
    own(() => bindControl(control, subject));
    subject.next('a');
    expect([control.value, subject.value]).toEqual(['A', 'A']);
  });

  it('binds the raw value of a group, with no echo', () => {
    const group = new FormGroup({ id: text(''), tags: new FormArray([text('')]) });
    group.controls.id.disable();
    const subject = new Conduit({ id: '1', tags: ['a'] });
    const [changes, values] = [valuesOf(group.valueChanges), valuesOf(subject)];
    own(() => bindControl(group, subject));
    group.controls.tags.at(0).setValue('b');
    expect(values).toEqual([
      { id: '1', tags: ['a'] },
      { id: '1', tags: ['b'] },
    ]);
    expect(changes.length).toBe(2);
  });

  it('settles when two groups share a subject', () => {
    const groups = [0, 1].map(() => new FormGroup({ name: text('') }));
    const subject = new Subject<{ name: string }>();
    const values = valuesOf(subject);
    own(() => groups.forEach((group) => bindControl(group, subject)));
    groups[0].controls.name.setValue('a');
    expect([groups[1].value, values]).toEqual([{ name: 'a' }, [{ name: 'a' }]]);
  });

  it('fails on a value that does not fit the group, and recovers with one that does', async () => {
    const group = new FormGroup({ name: text('a') });
    const subject = new Subject<{ name: string }>();
    const { errors, find } = own(() => bindControl(group, subject));
    subject.next({} as never);
    await clock.settle();
    expect(find('[data-rx-error]')).not.toBeNull();
    subject.next({ name: 'b' });
    await clock.settle();
    expect(find('[data-rx-error]')).toBeNull();
    expect(group.value.name).toBe('b');
    expect(errors.map(String)).toEqual([jasmine.stringContaining('NG01002')]);
  });

  it('reports a failing subject once, to the light as well, and keeps the value', async () => {
    const [control, subject] = [text(''), new Conduit('a')];
    const { errors, find } = own(() => bindControl(control, subject));
    subject.error('broken');
    await clock.settle();
    expect([errors, control.value]).toEqual([['broken'], 'a']);
    expect(find('[data-rx-error]')).not.toBeNull();
  });

  it('ends with the owner of { injector }', () => {
    const [control, subject] = [text(''), new BehaviorSubject('a')];
    let injector!: Injector;
    const { fixture } = own(() => (injector = inject(Injector)));
    bindControl(control, subject, { injector });
    expect(control.value).toBe('a');
    fixture.destroy();
    control.setValue('b');
    expect([subject.observed, subject.value]).toEqual([false, 'a']);
  });

  it('says so outside an injection context', () => {
    expect(() => bindControl(text(''), new Conduit(''))).toThrowError(/^RXF020: bindControl\(\)/);
  });

  it('refuses what it cannot write to', () => {
    // @ts-expect-error An Observable has no `next`.
    expect(() => own(() => bindControl(text(''), of('a')))).toThrowError(/^RXF050: bindControl/);
  });
});
