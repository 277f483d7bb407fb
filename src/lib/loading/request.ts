import { Observable, tap } from 'rxjs';
import { isObject } from '../core/sources/state';
import { isStream, toObservable } from '../core/sources/stream-feed';
import { badInput } from './bad-input';

/** What a `fetch` function returns. */
export type Answer<T> = Observable<T> | PromiseLike<T>;

/** Makes one request. `abort` fires when that is cancelled. */
export type Send<T> = (abort: AbortSignal) => Answer<T>;

/** Calls `send` for each subscriber, and aborts its signal if the subscriber leaves early. */
export function sendOnSubscribe<T>(send: Send<T>, name = 'fetch'): Observable<T> {
  return new Observable((subscriber) => {
    const controller = new AbortController();
    // A request that has ended is not aborted: the body of its `Response` may still be read.
    let ended = false;
    const end = (): void => void (ended = true);
    subscriber.add(() => ended || controller.abort());

    const answer = send(controller.signal);
    if (!isObject(answer) || !isStream(answer)) {
      throw badInput(
        'RXF030',
        `the result of ${name}`,
        answer,
        'Return an Observable or a promise',
      );
    }
    return toObservable<T>(answer)
      .pipe(tap({ error: end, complete: end }))
      .subscribe(subscriber);
  });
}
