import { Injector, signal } from '@angular/core';
import { TestBed } from '@angular/core/testing';
import { FormGroup, FormsModule, ReactiveFormsModule } from '@angular/forms';
import { SignalFormControl } from '@angular/forms/signals/compat';
import { bindControl } from 'rx-frame';
import { BehaviorSubject, Subject } from 'rxjs';
import { useClock } from '../../spec-kit/clock';
import { choose, chosen, enter, mountForm, valuesOf } from '../../spec-kit/forms';

interface Case {
  markup: string;
  /** What the model is given, and what the field then shows. */
  written: [value: unknown, shown: unknown];
  /** What the user enters, and what the model then has. */
  entered: [text: string, value: unknown];
}

const typed = (
  type: string,
  first: string,
  second: string,
  toValue: (text: string) => unknown = String,
): Case => ({
  markup: `<input type="${type}" MODEL />`,
  written: [toValue(first), first],
  entered: [second, toValue(second)],
});
const OPTIONS = '<option value="">none</option><option value="a">a</option><option>b</option>';
const select = (markup: string): Case => ({ markup, written: ['b', 'b'], entered: ['a', 'a'] });

/** The input types of the HTML standard that hold a value, and the other form controls. */
const FIELDS: Record<string, Case> = {
  ...Object.fromEntries(
    ['text', 'search', 'tel', 'password', 'hidden'].map((type) => [type, typed(type, 'a', 'b')]),
  ),
  url: typed('url', 'https://a.example/', 'https://b.example/'),
  email: typed('email', 'a@a.example', 'b@b.example'),
  date: typed('date', '2030-01-02', '2031-03-04'),
  month: typed('month', '2030-01', '2031-03'),
  week: typed('week', '2030-W01', '2031-W03'),
  time: typed('time', '01:02', '03:04'),
  'datetime-local': typed('datetime-local', '2030-01-02T03:04', '2031-01-02T03:04'),
  color: typed('color', '#112233', '#445566'),
  number: typed('number', '1', '2', Number),
  range: typed('range', '1', '2', Number),
  checkbox: {
    markup: '<input type="checkbox" MODEL />',
    written: [true, true],
    entered: ['', false],
  },
  radio: {
    markup: '<input type="radio" value="a" MODEL />',
    written: ['b', false],
    entered: ['', 'a'],
  },
  textarea: { markup: '<textarea MODEL></textarea>', written: ['a', 'a'], entered: ['b', 'b'] },
  select: select(`<select MODEL>${OPTIONS}</select>`),
  'select with groups': select(`<select MODEL><optgroup label="g">${OPTIONS}</optgroup></select>`),
  'select with its own button': select(
    `<select MODEL><button><selectedcontent></selectedcontent></button>${OPTIONS}</select>`,
  ),
  'select as a list': select(`<select size="3" MODEL>${OPTIONS}</select>`),
  'multiple select': {
    markup: `<select multiple MODEL>${OPTIONS}</select>`,
    written: [['a', 'b'], 'a,b'],
    entered: ['b', ['b']],
  },
  'multiple select by a binding': {
    markup: `<select [multiple]="true" MODEL>${OPTIONS}</select>`,
    written: [['a', 'b'], 'a,b'],
    entered: ['b', ['b']],
  },
};

function shownBy(field: HTMLInputElement | HTMLSelectElement): unknown {
  if (field instanceof HTMLSelectElement) return chosen(field).join();
  return /checkbox|radio/.test(field.type) ? field.checked : field.value;
}

function use(field: HTMLInputElement | HTMLSelectElement, text: string): void {
  if (field instanceof HTMLSelectElement) choose(field, text);
  else if (/checkbox|radio/.test(field.type)) field.click();
  else enter(field, text);
}

describe('Every native field', () => {
  const clock = useClock();
  const MODULES = {
    alone: [],
    'with FormsModule': [FormsModule],
    'with ReactiveFormsModule': [ReactiveFormsModule],
  };

  for (const [beside, modules] of Object.entries(MODULES)) {
    for (const [name, { markup, written, entered }] of Object.entries(FIELDS)) {
      it(`${name} goes both ways with no echo, and comes to rest, ${beside}`, async () => {
        const model = new BehaviorSubject<unknown>(null);
        const values = valuesOf(model);
        const page = mountForm(markup.replace('MODEL', '[rxModel]="model"'), { model }, ...modules);
        const field = page.input ?? page.select;
        await clock.settle();
        if (name.startsWith('select')) expect(shownBy(field)).toBe('none');
        model.next(written[0]);
        await clock.settle();
        expect(shownBy(field)).toEqual(written[1]);
        use(field, entered[0]);
        await clock.settle();
        expect([values, page.errors]).toEqual([[null, written[0], entered[1]], []]);
      });
    }

    it(`a select keeps its placeholder as options come, ${beside}`, async () => {
      const [model, names] = [new BehaviorSubject(null), signal<string[]>([])];
      const options =
        '<option value="">none</option>@for (name of names(); track name) {<option [value]="name">{{ name }}</option>}';
      const page = mountForm(
        `<select [rxModel]="model">${options}</select>`,
        { model, names },
        ...modules,
      );
      names.set(['a', 'b']);
      await clock.settle();
      expect(chosen(page.select)).toEqual(['none']);
    });

    it(`a select keeps a choice that the browser has yet to announce, ${beside}`, async () => {
      const model = new BehaviorSubject('b');
      const { markup } = FIELDS['select with its own button'];
      const { select } = mountForm(
        markup.replace('MODEL', '[rxModel]="model"'),
        { model },
        ...modules,
      );
      await clock.settle();
      // Microtasks run between a user's `input` and `change` events, if anything listens to the first.
      select.value = 'a';
      await clock.microtasks();
      select.dispatchEvent(new Event('change'));
      expect([model.value, chosen(select)]).toEqual(['a', ['a']]);
    });

    it(`a value for a select checks no view, ${beside}`, async () => {
      const [model, checked] = [new BehaviorSubject('a'), jasmine.createSpy()];
      const template = `<select [rxModel]="model">${OPTIONS}</select>{{ checked() }}`;
      const { select } = mountForm(template, { model, checked }, ...modules);
      await clock.settle();
      checked.calls.reset();
      model.next('b');
      await clock.settle();
      expect([chosen(select), checked.calls.count()]).toEqual([['b'], 0]);
    });
  }

  for (const multiple of ['', 'multiple', '[multiple]="true"']) {
    const box = (value: unknown) => (multiple ? [value] : value);

    it(`<select ${multiple}> tells the text of a number from an [ngValue]`, () => {
      const model = new BehaviorSubject(box(null));
      const options =
        '<option [ngValue]="null">any</option><option>0</option><option>0:30</option>';
      const template = `<select ${multiple} [rxModel]="model">${options}</select>`;
      const { select } = mountForm(template, { model }, FormsModule);
      const values = valuesOf(model);
      expect(chosen(select)).toEqual(['any']);
      for (const label of ['0', '0:30', 'any']) choose(select, label);
      expect(values).toEqual([null, '0', '0:30', null].map(box));
    });

    it(`<select ${multiple}> follows an [ngValue] that moves to another option`, async () => {
      const [ada, bo] = [{ name: 'Ada' }, { name: 'Bo' }];
      const [model, people] = [new BehaviorSubject(box(bo)), signal([ada, bo])];
      const options =
        '@for (one of people(); track $index) {<option [ngValue]="one">{{ one.name }}</option>}';
      const template = `<select ${multiple} [rxModel]="model">${options}</select>`;
      const { select } = mountForm(template, { model, people }, FormsModule);
      people.set([bo, ada]);
      await clock.settle();
      expect([chosen(select), select.selectedIndex]).toEqual([['Bo'], 0]);
    });
  }

  it('a multiple select gives the [value] of an option as it is, beside FormsModule', () => {
    const model = new BehaviorSubject([1]);
    const options = '<option [value]="1">one</option><option [value]="2">two</option>';
    const template = `<select multiple [rxModel]="model">${options}</select>`;
    const { select } = mountForm(template, { model }, FormsModule);
    expect(chosen(select)).toEqual(['one']);
    choose(select, 'two');
    expect(model.value).toEqual([2]);
  });
});

describe('bindControl with a SignalFormControl', () => {
  for (const isInGroup of [false, true]) {
    it(`passes objects both ways with no echo${isInGroup ? ', in a group' : ''}`, () => {
      const injector = TestBed.inject(Injector);
      const control = TestBed.runInInjectionContext(() => new SignalFormControl({ n: 0 }));
      const box = (n: number) => (isInGroup ? { control: { n } } : { n });
      const subject = new BehaviorSubject<unknown>(box(1));
      const values = valuesOf(subject);
      bindControl(isInGroup ? new FormGroup({ control }) : control, subject as never, { injector });
      for (const step of [() => {}, () => subject.next(box(2)), () => control.setValue({ n: 3 })]) {
        step();
        TestBed.tick();
      }
      expect(values).toEqual([1, 2, 3].map(box));
    });

    it(`leaves an empty subject empty until a change${isInGroup ? ', in a group' : ''}`, () => {
      const injector = TestBed.inject(Injector);
      const [a, b] = [0, 1].map((n) => new SignalFormControl(n, { injector }));
      const subject = new Subject<unknown>();
      const values = valuesOf(subject);
      bindControl(isInGroup ? new FormGroup({ a, b }) : a, subject as never, { injector });
      TestBed.tick();
      a.setValue(2);
      TestBed.tick();
      expect(values).toEqual([isInGroup ? { a: 2, b: 1 } : 2]);
    });
  }
});
