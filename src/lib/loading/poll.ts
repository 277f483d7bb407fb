import { NgZone } from '@angular/core';
import { Observable, timer, type Subscription } from 'rxjs';
import { assertFunction, assertMilliseconds } from './bad-input';
import { sendOnSubscribe, type Answer } from './request';

/** Set by Angular on a server, where a DOM shim may have defined `document`. */
declare const ngServerMode: boolean | undefined;

/** The options of `poll`. */
export interface PollOptions {
  /** Milliseconds from the end of one request to the start of the next. */
  every: number;
}

/**
 * An Observable that calls `fetch` on subscription, and again `every` ms after each call has
 * completed, so that no two overlap.
 *
 * ```ts
 * readonly queue$ = poll(() => this.http.get<Job[]>('/api/jobs'), { every: 5000 });
 * ```
 *
 * It rests in a hidden tab and fetches on return. On a server it fetches once and completes. Its
 * waits do not keep an app from becoming stable. A failure ends it, and a binding's `retry()`
 * starts it again.
 *
 * @param fetch Returns an Observable or a promise. `abort` fires when the call is cancelled.
 */
export function poll<T>(
  fetch: (abort: AbortSignal) => Answer<T>,
  options: PollOptions,
): Observable<T> {
  assertFunction('RXF036', 'fetch', fetch);
  const every = options?.every;
  assertMilliseconds('every', every);
  const call = sendOnSubscribe(fetch);
  if (isServer()) return call;

  return new Observable((subscriber) => {
    const zone = currentZone();
    let wait: Subscription | undefined;
    let busy = false;

    const send = (): void => {
      busy = true;
      const next = (value: T): void => subscriber.next(value);
      const error = (reason: unknown): void => subscriber.error(reason);
      subscriber.add(zone.run(() => call.subscribe({ next, error, complete: rest })));
    };
    const rest = (): void => {
      busy = false;
      if (document.hidden || subscriber.closed) return;
      wait = outsideAngular(() => timer(every).subscribe(send));
    };
    const onVisibility = (): void => {
      wait?.unsubscribe();
      if (!document.hidden && !busy) send();
    };

    outsideAngular(() => document.addEventListener('visibilitychange', onVisibility));
    subscriber.add(() => {
      wait?.unsubscribe();
      document.removeEventListener('visibilitychange', onVisibility);
    });
    if (!subscriber.closed) send();
  });
}

function isServer(): boolean {
  return typeof document === 'undefined' || (typeof ngServerMode !== 'undefined' && ngServerMode);
}

/** The little of zone.js that we use; its types need not be installed. */
interface ZoneLike {
  readonly parent: ZoneLike | null;
  run<T>(work: () => T): T;
}

declare const Zone: { current: ZoneLike } | undefined;

/** The zone of the caller; without zone.js, one that just runs the work. */
function currentZone(): ZoneLike {
  return typeof Zone === 'undefined' ? { parent: null, run: (work) => work() } : Zone.current;
}

/**
 * `NgZone.runOutsideAngular` for code with no injector. It goes no further out than it must, so
 * that `fakeAsync` still has its timers.
 */
function outsideAngular<T>(work: () => T): T {
  if (!NgZone.isInAngularZone()) return work();
  return currentZone().parent!.run(() => outsideAngular(work));
}
