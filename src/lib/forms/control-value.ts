import type { AbstractControl } from '@angular/forms';
import { Observable } from 'rxjs';

/**
 * The value of a reactive-forms control, group or array: the one it has at subscription, then each
 * that `valueChanges` announces, that of `reset()` included. It needs no injection context.
 */
export function controlValue<C extends AbstractControl>(control: C): Observable<C['value']> {
  return new Observable((subscriber) => {
    // Read from the control: after an earlier subscriber's correction, the event's value is stale.
    const emit = (): void => subscriber.next(control.value as C['value']);
    subscriber.add(control.valueChanges.subscribe(emit));
    emit();
  });
}
