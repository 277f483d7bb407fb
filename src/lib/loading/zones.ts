import { NgZone } from '@angular/core';

/** The little of zone.js that we use; its types need not be installed. */
interface ZoneLike {
  readonly parent: ZoneLike | null;
  run<T>(work: () => T): T;
}

declare const Zone: { current: ZoneLike } | undefined;

/** The zone of the caller; without zone.js, one that just runs the work. */
export function currentZone(): ZoneLike {
  return typeof Zone === 'undefined' ? { parent: null, run: (work) => work() } : Zone.current;
}

/**
 * `NgZone.runOutsideAngular` for code with no injector. It goes no further out than it must, so
 * that `fakeAsync` still has its timers.
 */
export function outsideAngular<T>(work: () => T): T {
  if (!NgZone.isInAngularZone()) return work();
  return currentZone().parent!.run(() => outsideAngular(work));
}
