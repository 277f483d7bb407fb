import { ErrorHandler, untracked } from '@angular/core';
import type { App } from './app';

/** Hands an error to `ErrorHandler`, or to the console if that throws or the app is gone. It never throws. */
export function reportError(app: App, error: unknown): void {
  try {
    if (app.injector.destroyed) throw error;
    // It is looked up late, as a handler may have a binding of its own.
    app.outside(() => app.injector.get(ErrorHandler).handleError(error));
  } catch (unhandled) {
    console.error(unhandled);
  }
}

/** Runs `work`, and reports what it throws. */
export function attempt(app: App, work: () => void): void {
  try {
    untracked(work);
  } catch (error) {
    reportError(app, error);
  }
}
