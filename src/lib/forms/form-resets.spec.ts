import { BehaviorSubject } from 'rxjs';
import { useClock } from '../../spec-kit/clock';
import { mountForm } from '../../spec-kit/forms';

const RADIOS = (first: string) =>
  `<input type="radio" name="n" [value]="1" ${first} [rxModel]="model"><input type="radio" name="n" [value]="2" [rxModel]="model">`;

describe("After a form's reset, the model of [rxModel] has what the field has:", () => {
  const clock = useClock();

  async function resetWith(template: string, value: unknown) {
    const model = new BehaviorSubject(value);
    const page = mountForm(`${template}<button type="reset" form="f"></button>`, { model });
    await clock.settle();
    page.find('button').click();
    await clock.settle();
    return model.value;
  }

  for (const [field, before, after] of [
    ['<input [rxModel]="model">', 'typed', ''],
    ['<textarea [rxModel]="model">default</textarea>', 'typed', 'default'],
    ['<input type="number" [rxModel]="model">', 5, null],
    ['<input type="checkbox" [rxModel]="model">', true, false],
    ['<select [rxModel]="model"><option>a</option><option>b</option></select>', 'b', 'a'],
    ['<select multiple [rxModel]="model"><option>a</option></select>', ['a'], []],
    [RADIOS('checked'), 2, 1],
    [RADIOS(''), 2, null],
  ] as const) {
    it(field, async () => {
      expect(await resetWith(`<form id="f">${field}</form>`, before)).toEqual(after);
    });
  }

  it('but a value that the model gets during the reset wins', async () => {
    const model = new BehaviorSubject('typed');
    const { input, find } = mountForm('<form><input [rxModel]="model"></form>', { model });
    find<HTMLFormElement>('form').reset();
    model.next('default');
    await clock.microtasks();
    // After a real click, the microtasks come before the reset.
    input.value = '';
    await clock.settle();
    expect([model.value, input.value]).toEqual(['default', 'default']);
  });

  it('a field that names its form', async () => {
    expect(await resetWith('<form id="f"></form><input form="f" [rxModel]="model">', 'a')).toBe('');
  });

  it('a field of another form, or one whose reset is prevented', async () => {
    const model = new BehaviorSubject('a');
    const seen: string[] = [];
    model.subscribe((value) => seen.push(value));
    const { element } = mountForm(
      '<form></form><form (reset)="$event.preventDefault()"><input [rxModel]="model"></form>',
      { model },
    );
    element.querySelectorAll('form').forEach((form) => form.reset());
    await clock.settle();
    expect(seen).toEqual(['a']);
  });
});
