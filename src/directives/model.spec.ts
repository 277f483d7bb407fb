import { signal } from '@angular/core';
import { Conduit } from 'rx-frame/conduit';
import { BehaviorSubject, of, ReplaySubject, Subject } from 'rxjs';
import { useClock } from '../spec-kit/clock';
import { enter, mountForm, valuesOf } from '../spec-kit/forms';
import { component } from '../spec-kit/mount';

const INPUT = '<input [rxModel]="model">';
const MODELS: Record<string, () => Subject<string> | Conduit<string>> = {
  Subject: () => new Subject(),
  BehaviorSubject: () => new BehaviorSubject(''),
  ReplaySubject: () => new ReplaySubject(1),
  Conduit: () => new Conduit(),
};

describe('[rxModel]', () => {
  const clock = useClock();

  for (const [name, create] of Object.entries(MODELS)) {
    describe(`with a ${name}`, () => {
      it('binds both ways with no frame, and echoes neither way', async () => {
        const model = create();
        const { input } = mountForm(INPUT, { model });
        const values = valuesOf(model);
        values.length = 0;
        model.next('a');
        await clock.microtasks();
        expect(input.value).toBe('a');
        enter(input, 'ab');
        expect(values).toEqual(['a', 'ab']);
        await clock.settle();
        expect(values).toEqual(['a', 'ab']);
      });

      for (const order of ['before', 'after']) {
        it(`writes back the correction of a subscriber that came ${order} it`, async () => {
          const model = create();
          const correct = () =>
            model.subscribe((text) => /\d/.test(text) && model.next(text.replace(/\d/g, '')));
          if (order === 'before') correct();
          const { input } = mountForm(INPUT, { model });
          if (order === 'after') correct();
          enter(input, 'a');
          enter(input, 'a1');
          await clock.microtasks();
          expect(input.value).toBe('a');
        });
      }
    });
  }

  it('shows a value that is there in the first pass', () => {
    expect(mountForm(INPUT, { model: new Conduit('a') }).input.value).toBe('a');
  });

  it('leaves the control alone, and the model empty, until either has a value', async () => {
    const model = new Conduit<string>();
    const { input } = mountForm('<input value="draft" [rxModel]="model">', { model });
    await clock.settle();
    expect([input.value, model.value]).toEqual(['draft', Conduit.EMPTY]);
  });

  it('shows the outcome when a BehaviorSubject corrects in stages what code wrote', async () => {
    const model = new BehaviorSubject('');
    model.subscribe((text) => text.startsWith(' ') && model.next(text.slice(1)));
    const { input } = mountForm(INPUT, { model });
    model.next('   a');
    await clock.microtasks();
    expect(input.value).toBe('a');
  });

  it('keeps two controls of one model in step', async () => {
    const model = new Subject<string>();
    const page = mountForm(`${INPUT}<textarea [rxModel]="model"></textarea>`, { model });
    enter(page.input, 'a');
    await clock.microtasks();
    expect(page.find<HTMLTextAreaElement>('textarea').value).toBe('a');
  });

  it('lets what the user enters beat a value that is still queued', async () => {
    const model = new Subject<string>();
    const { input } = mountForm(INPUT, { model });
    model.next('old');
    enter(input, 'new');
    await clock.settle();
    expect(input.value).toBe('new');
  });

  it('shows the last value before completion', async () => {
    const model = new Subject<string>();
    const { input } = mountForm(INPUT, { model });
    model.next('last');
    model.complete();
    await clock.microtasks();
    expect(input.value).toBe('last');
  });

  it('reads and writes a new model alone', async () => {
    const [first, second] = [new Conduit('a'), new Conduit('b')];
    const model = signal(first);
    const { input, check } = mountForm('<input [rxModel]="model()">', { model });
    first.next('queued');
    model.set(second);
    check();
    first.next('late');
    await clock.settle();
    expect(input.value).toBe('b');
    enter(input, 'c');
    expect([first.value, second.value]).toEqual(['late', 'c']);
  });

  for (const next of [new Conduit<string>(), null, undefined]) {
    it(`clears the control when the model is replaced by ${next ? 'an empty one' : next}`, () => {
      const model = signal<typeof next>(new Conduit('a'));
      const { input, check, errors } = mountForm('<input [rxModel]="model()">', { model });
      model.set(next);
      check();
      expect(input.value).toBe('');
      enter(input, 'b');
      expect(errors).toEqual([]);
    });
  }

  it('lets go of the model and the element when it is destroyed', async () => {
    const model = new BehaviorSubject('a');
    const { input, fixture } = mountForm(INPUT, { model });
    model.next('queued');
    fixture.destroy();
    await clock.settle();
    expect(input.value).toBe('a');
    enter(input, 'b');
    expect([model.observed, model.value]).toEqual([false, 'queued']);
  });

  it('checks no view for a native control', async () => {
    const model = new Conduit('a');
    const spy = jasmine.createSpy();
    const { input } = mountForm(`${INPUT}{{ spy() }}`, { model, spy });
    await clock.settle();
    spy.calls.reset();
    enter(input, 'b');
    model.next('c');
    await clock.settle();
    expect(spy).not.toHaveBeenCalled();
  });

  it('shows a value that is emitted while Angular renders', async () => {
    const model = new Conduit('a');
    class Child {
      ngAfterViewInit() {
        model.next('b');
      }
    }
    const child = component({ selector: 'x-child', template: '' }, Child);
    const { input, errors } = mountForm(`${INPUT}<x-child />`, { model }, child);
    await clock.microtasks();
    expect([input.value, errors]).toEqual(['b', []]);
  });

  describe('under boundaries', () => {
    it('reports a failure once, turns the light on, and keeps the text', async () => {
      const model = new BehaviorSubject('a');
      const page = mountForm(`<p rxErrorLight>${INPUT}</p>`, { model });
      model.error('broken');
      await clock.settle();
      expect(page.find('p').hasAttribute('data-rx-error')).toBeTrue();
      expect(page.input.value).toBe('a');
      enter(page.input, 'ab');
      await clock.settle();
      expect([page.input.value, page.errors]).toEqual(['ab', ['broken']]);
    });

    it('turns the light off when a sound model replaces a failed one', async () => {
      const model = signal(new Conduit<string>());
      model().error('broken');
      const page = mountForm('<p rxErrorLight><input [rxModel]="model()"></p>', { model });
      await clock.settle();
      expect(page.find('[data-rx-error]')).not.toBeNull();
      model.set(new Conduit('b'));
      await clock.settle();
      expect(page.find('[data-rx-error]')).toBeNull();
    });

    it('reports a model that throws when it is written to, and keeps the text', async () => {
      const model = new Subject<string>();
      spyOn(model, 'next').and.throwError('refused');
      const { input, errors } = mountForm(INPUT, { model });
      enter(input, 'a');
      await clock.settle();
      expect([input.value, errors]).toEqual(['a', [new Error('refused')]]);
    });

    it('does not make a boundary wait for an empty model', async () => {
      const page = mountForm(`<p rxSuspense>${INPUT}</p>`, { model: new Subject() });
      await clock.settle();
      expect(page.find('p').hasAttribute('aria-busy')).toBeFalse();
    });

    it('is not held by a boundary', async () => {
      const model = new Conduit('a');
      const template = `<p rxSuspense [rxSuspenseWhen]="true">${INPUT}</p>`;
      const { input, find } = mountForm(template, { model });
      await clock.settle();
      model.next('b');
      await clock.microtasks();
      expect([find('p').getAttribute('aria-busy'), input.value]).toEqual(['true', 'b']);
    });
  });

  describe('misused', () => {
    const unwritable = {
      'a plain Observable': of('a'),
      'a ReadonlyConduit': Conduit.derived({ a: of('a') }, ({ a }) => a),
      'a signal': signal('a'),
      'a string': '',
    };
    for (const [name, model] of Object.entries(unwritable)) {
      it(`refuses ${name}`, () => {
        expect(() => mountForm(INPUT, { model })).toThrowError(/^RXF050: \[rxModel\] was given/);
      });
    }

    it('no longer writes to the model that a refused one replaced', () => {
      const first = new Conduit('a');
      const model = signal<unknown>(first);
      const { input, check } = mountForm('<input [rxModel]="model()">', { model });
      model.set(of('b'));
      expect(check).toThrowError(/^RXF050/);
      enter(input, 'c');
      expect(first.value).toBe('a');
    });

    for (const tag of ['div', 'input type="file"']) {
      it(`refuses <${tag}>`, () => {
        const template = `<${tag} [rxModel]="model">${tag === 'div' ? '</div>' : ''}`;
        expect(() => mountForm(template, { model: new Subject() })).toThrowError(
          new RegExp(`^RXF051: .*<${tag}>`),
        );
      });
    }

    it('warns of a model that is new on every check', () => {
      const warn = spyOn(console, 'warn');
      const tick = signal(0);
      const models = Array.from({ length: 50 }, () => new Subject());
      const { check } = mountForm('<input [rxModel]="models[tick()]">', { models, tick });
      for (let index = 1; index < models.length; index++) {
        tick.set(index);
        check();
      }
      expect(warn).toHaveBeenCalledOnceWith(jasmine.stringMatching(/^RXF001: \[rxModel\]/));
    });
  });
});
