import { NgZone, untracked } from '@angular/core';
import type { App } from './app';

/** The code of the error that `tick()` throws when Angular is in a tick already. */
const RECURSIVE_TICK = 101;

/** Has Angular render what it has been told of, now. With zone.js that checks the whole app. */
export function tick(app: App): void {
  const { zone, ref } = app;
  // zone.js ticks as code leaves the zone, unless the zone has other work to finish.
  const ticksByItself = zone instanceof NgZone && zone.isStable;
  if (!ref.destroyed) inZone(app, () => ticksByItself || ref.tick());
}

/** Runs work that checks views. The listeners of a new view belong in Angular's zone. */
export function inZone(app: App, work: () => void): void {
  try {
    untracked(() => app.zone.run(work));
  } catch (error) {
    // The running tick will do the work, as when an after-render hook prints the page.
    if ((error as { code?: unknown } | null)?.code === RECURSIVE_TICK || app.ref.destroyed) return;
    // This hands the error to the handler of Angular's own ticks, which also fails a spec.
    // eslint-disable-next-line @typescript-eslint/prefer-promise-reject-errors
    app.pendingTasks.run(() => Promise.reject(error));
  }
}
