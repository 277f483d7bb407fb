import { FormControl, FormGroup } from '@angular/forms';
import { controlValue } from 'rx-frame';
import { valuesOf } from '../../spec-kit/forms';

describe('controlValue', () => {
  it('starts with the value at subscription, not at its creation', () => {
    const control = new FormControl('a');
    const value$ = controlValue(control);
    control.setValue('b');
    const values = valuesOf(value$);
    control.setValue('c');
    expect(values).toEqual(['b', 'c']);
  });

  it('follows reset(), of the control and of its group', () => {
    const name = new FormControl('first', { nonNullable: true });
    const group = new FormGroup({ name, age: new FormControl(3) });
    const [names, groups] = [valuesOf(controlValue(name)), valuesOf(controlValue(group))];
    name.reset('other');
    group.reset();
    expect(names).toEqual(['first', 'other', 'first']);
    expect(groups.at(-1)).toEqual({ name: 'first', age: null });
  });

  it('hears of a value that is set in answer to the first', () => {
    const control = new FormControl('');
    const values: unknown[] = [];
    controlValue(control).subscribe((value) => {
      values.push(value);
      if (!value) control.setValue('default');
    });
    expect(values).toEqual(['', 'default']);
  });

  it("ends on an earlier subscriber's correction", () => {
    const control = new FormControl('');
    control.valueChanges.subscribe((value) => value === 'a' && control.setValue('A'));
    const values = valuesOf(controlValue(control));
    control.setValue('a');
    expect(values.at(-1)).toBe('A');
  });
});
