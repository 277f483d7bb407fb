import type { AbstractControl, FormControlStatus } from '@angular/forms';
import { distinctUntilChanged, Observable } from 'rxjs';

/** Milliseconds between two looks at a pending control. */
const RECHECK = 50;

/**
 * The status of a reactive-forms control, group or array: the one it has at subscription, then each
 * change, the end of an async validator included. It needs no injection context.
 */
export function controlStatus(control: AbstractControl): Observable<FormControlStatus> {
  return new Observable<FormControlStatus>((subscriber) => {
    let timer: ReturnType<typeof setTimeout> | undefined;
    const look = (): void => {
      clearTimeout(timer);
      // A validation that `[formControl]` or `{ emitEvent: false }` began ends with no event at all.
      if (control.pending) timer = setTimeout(look, RECHECK);
      subscriber.next(control.status);
    };
    subscriber.add(() => clearTimeout(timer));
    subscriber.add(control.events.subscribe(look));
    look();
  }).pipe(distinctUntilChanged());
}
