import {
  FormControl,
  FormGroup,
  ReactiveFormsModule,
  Validators,
  type ValidationErrors,
} from '@angular/forms';
import { controlStatus } from 'rx-frame';
import { Subject, take } from 'rxjs';
import { useClock } from '../../spec-kit/clock';
import { valuesOf } from '../../spec-kit/forms';
import { mount } from '../../spec-kit/mount';

describe('controlStatus', () => {
  const clock = useClock();

  function slowControl() {
    const verdict = new Subject<ValidationErrors | null>();
    const control = new FormControl('a', { asyncValidators: () => verdict.pipe(take(1)) });
    return { verdict, control };
  }

  it('starts with the status at subscription, and gives only changes', () => {
    const control = new FormControl('a', (each) => Validators.required(each));
    const status$ = controlStatus(control);
    control.setValue('');
    const values = valuesOf(status$);
    control.setValue('b');
    control.setValue('c');
    control.markAsTouched();
    control.disable();
    expect(values).toEqual(['INVALID', 'VALID', 'DISABLED']);
    expect(clock.requests()).toBe(0);
  });

  it('delivers the end of an async validator at once, to a group as well', () => {
    const { verdict, control } = slowControl();
    const group = new FormGroup({ control });
    const seen = [control, group].map((each) => valuesOf(controlStatus(each)));
    verdict.next({ taken: true });
    control.setValue('b');
    verdict.next(null);
    for (const values of seen) expect(values).toEqual(['PENDING', 'INVALID', 'PENDING', 'VALID']);
    expect(clock.requests()).toBe(0);
  });

  for (const run of ['first', 'later']) {
    it(`delivers the end of a ${run} validation that [formControl] began in silence`, async () => {
      const { verdict, control } = slowControl();
      if (run === 'later') verdict.next(null);
      const page = mount(
        '<input [formControl]="control">{{ status$ | push }}',
        { control, status$: controlStatus(control) },
        { imports: [ReactiveFormsModule] },
      );
      await clock.advance(1000);
      expect(page.text()).toBe('PENDING');
      verdict.next({ taken: true });
      await clock.advance(1000);
      expect(page.text()).toBe('INVALID');
      expect(clock.requests()).toBe(0);
    });
  }

  it('leaves no timer when it is unsubscribed while pending', () => {
    const status$ = controlStatus(slowControl().control);
    status$.subscribe().unsubscribe();
    expect(valuesOf(status$.pipe(take(1)))).toEqual(['PENDING']);
    expect(clock.requests()).toBe(0);
  });
});
