import { signal } from '@angular/core';
import { FormsModule, ReactiveFormsModule } from '@angular/forms';
import { Conduit } from 'rx-frame/conduit';
import { Subject } from 'rxjs';
import { useClock } from '../../spec-kit/clock';
import { choose, chosen, enter, mountForm, valuesOf } from '../../spec-kit/forms';

const NEIGHBOURS = {
  alone: [],
  FormsModule: [FormsModule],
  ReactiveFormsModule: [ReactiveFormsModule],
};

for (const [neighbour, imports] of Object.entries(NEIGHBOURS)) {
  describe(`[rxModel] on native controls (${neighbour})`, () => {
    const clock = useClock();
    const mount = (template: string, props: object) =>
      mountForm(`<form>${template}</form>`, props, ...imports);

    for (const template of [
      '<input [rxModel]="model">',
      '<textarea [rxModel]="model"></textarea>',
    ]) {
      it(`binds the text of ${template}, and shows null as none`, async () => {
        const model = new Conduit<string | null>('<b>a</b>');
        const { input } = mount(template, { model });
        expect(input.value).toBe('<b>a</b>');
        enter(input, '12');
        expect(model.value).toBe('12');
        model.next(null);
        await clock.microtasks();
        expect(input.value).toBe('');
      });
    }

    it('gives numbers from a number field, null from an empty one, and keeps their spelling', async () => {
      const model = new Conduit<number | null>(0);
      const { input } = mount(`<input [type]="'number'" [rxModel]="model">`, { model });
      expect(input.value).toBe('0');
      enter(input, '1.50');
      expect(model.value).toBe(1.5);
      model.next(1.5);
      await clock.microtasks();
      expect(input.value).toBe('1.50');
      enter(input, '');
      expect(model.value).toBeNull();
    });

    it('sets a range after its bounds', () => {
      const model = new Conduit(500);
      const { input } = mount('<input type="range" [rxModel]="model" [max]="1000">', { model });
      expect(input.value).toBe('500');
      enter(input, '7');
      expect(model.value).toBe(7);
    });

    it('binds a checkbox, and unticks it when the model refuses', async () => {
      const model = new Conduit(true);
      const { input } = mount(`<input type="checkbox" [value]="'x'" [rxModel]="model">`, { model });
      expect([input.checked, input.value]).toEqual([true, 'x']);
      input.click();
      expect(model.value).toBeFalse();
      model.subscribe((on) => on && model.next(false));
      input.click();
      await clock.microtasks();
      expect(input.checked).toBeFalse();
    });

    it('binds radio buttons to values of any type', async () => {
      const values = [1, { id: 2 }, null];
      const model = new Conduit<unknown>(values[1]);
      const { element } = mount(
        `@for (each of values; track $index) {
           <input type="radio" name="r" [rxModel]="model" [value]="each">
         }
         <input type="radio" name="r" value="text" [rxModel]="model">`,
        { model, values },
      );
      const radios = [...element.querySelectorAll('input')];
      const checked = () => radios.findIndex((radio) => radio.checked);
      expect(checked()).toBe(1);
      const seen = valuesOf(model);
      for (const radio of radios) radio.click();
      expect(seen.slice(1)).toEqual([...values, 'text']);
      model.next('none of them');
      await clock.microtasks();
      expect(checked()).toBe(-1);
    });

    it('checks a radio button whose value changes to that of the model', () => {
      const value = signal(1);
      const template = '<input type="radio" [value]="value()" [rxModel]="model">';
      const { input, check } = mount(template, { model: new Conduit(2), value });
      expect(input.checked).toBeFalse();
      value.set(2);
      check();
      expect([input.checked, input.value]).toEqual([true, '2']);
    });

    it('binds a select in the first pass, and picks the placeholder for null', async () => {
      const model = new Conduit<string | null>('b');
      const { select } = mount(
        `<select [rxModel]="model">
           <option value="">Pick</option>
           @for (each of ['a', 'b']; track each) { <option [value]="each">{{ each }}</option> }
         </select>`,
        { model },
      );
      expect(chosen(select)).toEqual(['b']);
      choose(select, 'a');
      expect(model.value).toBe('a');
      model.next(null);
      await clock.settle();
      expect(chosen(select)).toEqual(['Pick']);
    });

    for (const multiple of ['', 'multiple']) {
      it(`shows the value of <select ${multiple}> whenever its option is there`, async () => {
        const model = new Conduit(multiple ? ['b'] : 'b');
        const seen = valuesOf(model);
        const options = new Subject<string[]>();
        const { select } = mount(
          `<select ${multiple} [rxModel]="model">
             <optgroup *rxLet="options; let list">
               @for (each of list; track $index) { <option [value]="each">{{ each }}</option> }
             </optgroup>
           </select>`,
          { model, options },
        );
        for (const list of [
          ['a', 'b'],
          ['a', 'c'],
          ['b', 'c'],
        ]) {
          options.next(list);
          await clock.frame();
          expect(chosen(select)).toEqual(list.filter((each) => each === 'b'));
        }
        expect(seen.length).toBe(1);
      });
    }

    it('binds a multiple select to an array', async () => {
      const model = new Conduit(['a', 'c']);
      const { select } = mount(
        `<select multiple [rxModel]="model">
           <option value="a">A</option><option value="b">B</option><option value="c">C</option>
         </select>`,
        { model },
      );
      expect(chosen(select)).toEqual(['A', 'C']);
      choose(select, 'B', 'C');
      expect(model.value).toEqual(['b', 'c']);
      model.next([]);
      await clock.settle();
      expect(chosen(select)).toEqual([]);
    });

    it('binds a select whose options have only text', async () => {
      const model = new Conduit(['2']);
      const template =
        '<select multiple [rxModel]="model"><option>1</option><option>2</option></select>';
      const { select } = mount(template, { model });
      await clock.settle();
      expect(chosen(select)).toEqual(['2']);
      choose(select, '1');
      expect(model.value).toEqual(['1']);
    });

    for (const multiple of imports.length ? ['', 'multiple'] : []) {
      it(`takes the [ngValue] of the options of <select ${multiple}>`, async () => {
        const [ada, bo] = [{ name: 'Ada' }, { name: 'Bo' }];
        const model = new Conduit(multiple ? [bo] : bo);
        const { select } = mount(
          `<select ${multiple} [rxModel]="model">
             @for (each of people; track each) { <option [ngValue]="each">{{ each.name }}</option> }
           </select>`,
          { model, people: [ada, bo] },
        );
        await clock.settle();
        expect(chosen(select)).toEqual(['Bo']);
        choose(select, 'Ada');
        expect(model.value).toEqual(multiple ? [ada] : ada);
      });
    }
  });
}
