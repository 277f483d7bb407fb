import { NgZone } from '@angular/core';
import { Observable } from 'rxjs';
import { LONGEST_WAIT } from '../core/app/timers';
import { assertFunction, assertMilliseconds } from './bad-input';
import { isTransient, retryAfter } from './http';
import { failForNow, noteAnswer } from './outage';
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
 * waits do not keep an app from becoming stable. After a failure that may pass, such as a 503, a
 * binding or a loadable shows the failure and goes on polling.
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
    const next = (value: T): void => (noteAnswer(), subscriber.next(value));
    const error = (reason: unknown): void => {
      const fail = (): void => subscriber.error(reason);
      const ms = Math.max(every, retryAfter(reason));
      if (isTransient(reason) && ms <= LONGEST_WAIT) failForNow(reason, turnAfter(ms, zone), fail);
      else fail();
    };
    const complete = (): void => {
      if (!subscriber.closed) subscriber.add(turnAfter(every, zone).subscribe(send));
    };
    const send = (): void => subscriber.add(call.subscribe({ next, error, complete }));
    if (!subscriber.closed) send();
  });
}

/** Emits once, in `zone`: after `ms` in a visible tab, or as soon as a hidden tab returns. */
function turnAfter(ms: number, zone: ZoneLike): Observable<void> {
  return new Observable((subscriber) => {
    const take = (): void => zone.run(() => (subscriber.next(), subscriber.complete()));
    const timer = outsideAngular(() => (document.hidden ? undefined : setTimeout(take, ms)));
    const onVisibility = (): void => (document.hidden ? clearTimeout(timer) : take());
    outsideAngular(() => document.addEventListener('visibilitychange', onVisibility));
    return () => {
      clearTimeout(timer);
      document.removeEventListener('visibilitychange', onVisibility);
    };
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
