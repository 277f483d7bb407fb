import { inject } from '@angular/core';
import {
  FormsModule,
  NG_VALUE_ACCESSOR,
  NgControl,
  type ControlValueAccessor,
} from '@angular/forms';
import { Conduit } from 'rx-frame/conduit';
import { useClock } from '../../spec-kit/clock';
import { enter, mountForm, valuesOf } from '../../spec-kit/forms';
import { component } from '../../spec-kit/mount';

for (const way of ['provides itself', 'sets itself on NgControl']) {
  describe(`[rxModel] on a ControlValueAccessor that ${way}`, () => {
    const clock = useClock();

    function mount(first: unknown) {
      class Dial implements ControlValueAccessor {
        readonly ngControl = inject(NgControl, { self: true });
        readonly written: unknown[] = [];
        value: unknown;
        onChange!: (value: unknown) => void;
        onTouched!: () => void;

        constructor() {
          if (way !== 'provides itself') this.ngControl.valueAccessor = this;
        }
        writeValue(value: unknown) {
          if (value === 'bad') throw 'refused';
          this.written.push(value);
          this.turn(value);
        }
        registerOnChange(fn: (value: unknown) => void) {
          this.onChange = fn;
        }
        registerOnTouched(fn: () => void) {
          this.onTouched = fn;
        }
        /** As careless as real ones: it reports writes too, and before it has stored the value. */
        turn(value: unknown) {
          this.onChange(value);
          this.value = value;
        }
      }
      const providers =
        way === 'provides itself'
          ? [{ provide: NG_VALUE_ACCESSOR, useExisting: Dial, multi: true }]
          : [];
      const model = new Conduit(first);
      const values = valuesOf(model);
      const page = mountForm(
        '<p rxErrorLight><x-dial [rxModel]="model" /></p>',
        { model },
        component({ selector: 'x-dial', template: '{{ value }}', providers }, Dial),
      );
      const dial = page.fixture.debugElement.children[0].children[0].injector.get(Dial);
      return { ...page, model, values, dial };
    }

    it('shows the first value in the first pass, and has it checked for later ones', async () => {
      const { model, text, values } = mount(1);
      expect(text()).toBe('1');
      model.next(2);
      await clock.settle();
      expect([text(), values]).toEqual(['2', [1, 2]]);
    });

    it('writes back neither what it has sent nor the same primitive', async () => {
      const { model, dial } = mount(1);
      dial.turn({ id: 2 });
      await clock.settle();
      expect(model.value).toEqual({ id: 2 });
      dial.turn(3);
      model.next(3);
      await clock.settle();
      expect(dial.written).toEqual([1]);
    });

    it('writes the same object again, which may have been changed in place', async () => {
      const list = [1];
      const { model, dial } = mount(list);
      model.next(list);
      await clock.settle();
      expect(dial.written).toEqual([list, list]);
    });

    it('writes back a correction', async () => {
      const { model, dial } = mount(10);
      model.subscribe((value) => (value as number) > 10 && model.next(10));
      dial.turn(11);
      await clock.microtasks();
      expect(dial.value).toBe(10);
    });

    it('keeps the value, dirty and touched of its NgControl true', () => {
      const { dial } = mount(1);
      const state = () => [
        dial.ngControl.value as unknown,
        dial.ngControl.dirty,
        dial.ngControl.touched,
      ];
      expect(state()).toEqual([1, false, false]);
      dial.turn(2);
      dial.onTouched();
      expect(state()).toEqual([2, true, true]);
    });

    it('fails when the accessor throws, and recovers with the next value', async () => {
      const { model, errors, find, text } = mount(1);
      model.next('bad');
      await clock.settle();
      expect(find('[data-rx-error]')).not.toBeNull();
      model.next(2);
      await clock.settle();
      expect(find('[data-rx-error]')).toBeNull();
      expect([text(), errors]).toEqual(['2', ['refused']]);
    });
  });
}

describe('[rxModel] beside ngDefaultControl', () => {
  it("uses Angular's default accessor", () => {
    const model = new Conduit('a');
    const { input } = mountForm(
      '<input ngDefaultControl [rxModel]="model">',
      { model },
      FormsModule,
    );
    const values = valuesOf(model);
    expect(input.value).toBe('a');
    enter(input, 'b');
    expect(values).toEqual(['a', 'b']);
  });
});
