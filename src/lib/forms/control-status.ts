import type { AbstractControl, FormControlStatus } from '@angular/forms';
import { distinctUntilChanged, Observable } from 'rxjs';

/**
 * The status of a reactive-forms control, group or array: the one it has at subscription, then each
 * change, the end of an async validator included. It needs no injection context.
 */
export function controlStatus(control: AbstractControl): Observable<FormControlStatus> {
  return new Observable<FormControlStatus>((subscriber) => {
    const emit = (): void => subscriber.next(control.status);
    subscriber.add(control.events.subscribe(emit));
    emit();
  }).pipe(distinctUntilChanged());
}
