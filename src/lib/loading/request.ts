import { from, Observable, tap } from 'rxjs';
import { isObject } from '../core/sources/single-feed';
import { isStream } from '../core/sources/stream-feed';
import { badInput } from './bad-input';

/** What a `fetch` function returns. */
export type Answer<T> = Observable<T> | PromiseLike<T>;

/** Calls `send` for each subscriber, and aborts its signal if the subscriber leaves early. */
export function request<T>(send: (abort: AbortSignal) => Answer<T>): Observable<T> {
  return new Observable((subscriber) => {
    const controller = new AbortController();
    // A request that has ended is not aborted: the body of its `Response` may still be read.
    let ended = false;
    const end = (): void => void (ended = true);
    subscriber.add(() => ended || controller.abort());

    const answer = send(controller.signal);
    if (!isObject(answer) || !isStream(answer)) {
      throw badInput('RXF030', 'the result of fetch', answer, 'Return an Observable or a promise');
    }
    return from(answer)
      .pipe(tap({ error: end, complete: end }))
      .subscribe(subscriber);
  });
}
