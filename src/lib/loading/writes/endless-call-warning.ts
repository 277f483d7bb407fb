import type { App } from '../../core/app/app';
import { afterTimeout } from '../../core/app/timers';
import type { Feed } from '../../core/sources/feed';
import { isHttpProgress } from '../http';

/** Milliseconds after its last answer in which a call is expected to complete. */
const GRACE_PERIOD = 2000;

/** In development, warns once about a `run` that answers and stays open. */
export class EndlessCallWarning {
  readonly #timers = new WeakMap<object, () => void>();
  #hasWarned = false;

  /** Call it for each value of a request, and when the request ends. */
  note(request: Feed, isOpen: boolean, app: App): void {
    this.#timers.get(request)?.();
    if (!isOpen || this.#hasWarned || isHttpProgress(request.read().emission?.value, false)) return;
    this.#timers.set(
      request,
      app.outside(() => afterTimeout(() => this.#warn(), GRACE_PERIOD)),
    );
  }

  #warn(): void {
    if (this.#hasWarned) return;
    this.#hasWarned = true;
    console.warn(
      'RXF039: the Observable of an action has answered and not completed, so the call does not end, ' +
        'and it may write again. Pass what it needs in the argument, or put take(1) on the stream that it reads.',
    );
  }
}
