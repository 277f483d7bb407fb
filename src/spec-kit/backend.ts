import { Observable, type Subscriber } from 'rxjs';

export interface Call<P, T> {
  params: P;
  subscriber: Subscriber<T>;
  /** Whether it was unsubscribed before it had ended. */
  cancelled: boolean;
  answer(value: T): void;
  fail(error: unknown): void;
}

/** A `fetch` whose calls stay open until the spec ends them. */
export function backend<P, T>() {
  const calls: Call<P, T>[] = [];
  const fetch = (params: P) =>
    new Observable<T>((subscriber) => {
      let ended = false;
      const call: Call<P, T> = {
        params,
        subscriber,
        cancelled: false,
        answer: (value) => ((ended = true), subscriber.next(value), subscriber.complete()),
        fail: (error) => ((ended = true), subscriber.error(error)),
      };
      calls.push(call);
      return () => (call.cancelled = !ended);
    });
  return { fetch, calls, last: () => calls.at(-1)!, asked: () => calls.map((call) => call.params) };
}
