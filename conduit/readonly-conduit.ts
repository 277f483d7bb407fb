import { Observable, Observer, Subscription, take } from 'rxjs';
import { Cell } from './cell';
import type { Conduit } from './conduit';

/**
 * The reading side of a conduit: an Observable that remembers its last value and may be empty.
 * `Conduit.derived` gives one, and every `Conduit` is one.
 *
 * A late subscriber gets the last value, then completion if it came; after an error, only the error.
 */
export abstract class ReadonlyConduit<T> extends Observable<T> {
  /** What `value` gives while a conduit is empty. As a first value, it means "start empty". */
  static readonly EMPTY: unique symbol = /* @__PURE__ */ Symbol('Conduit.EMPTY');

  /** @internal */
  readonly cell: Cell<T>;

  /** @internal */
  protected constructor(cell: Cell<T>) {
    super((subscriber) => cell.watch(subscriber));
    this.cell = cell;
  }

  /** The last value, or `Conduit.EMPTY`. It stays readable after completion or an error. */
  get value(): T | typeof ReadonlyConduit.EMPTY {
    const { held } = this.cell.refresh();
    return held ? held.value : ReadonlyConduit.EMPTY;
  }

  /** True after completion or an error. Nothing changes a sealed conduit. */
  get sealed(): boolean {
    return this.cell.refresh().ending !== undefined;
  }

  /** The last value, or `fallback` while the conduit is empty. */
  valueOrDefault<Fallback = T>(fallback: Fallback): T | Fallback {
    const { held } = this.cell.refresh();
    return held ? held.value : fallback;
  }

  /** The last value. While the conduit is empty it throws `reason`, a string as an `Error`. */
  valueOrThrow(reason?: unknown): T {
    const { held } = this.cell.refresh();
    if (held) return held.value;
    reason ??=
      'RXF047: valueOrThrow() was called on an empty conduit. Await the conduit, or use ' +
      'valueOrDefault().';
    throw typeof reason === 'string' ? new Error(reason) : reason;
  }

  /** Gives `observer` the current value, or else the next, and then completes it. */
  // `await` needs every overload to take a function, and passes over one with such a `this`.
  then(
    this: { sealed: boolean; notForAwait?: never },
    observer: Partial<Observer<T>> | ((value: T) => unknown) | null | undefined,
  ): Subscription;
  /**
   * Calls `onValue` once: now with the current value, or else with the next. It is also what makes
   * `await conduit` work, which rejects on an error or on completion with no value.
   *
   * Angular's `async` pipe takes a conduit for a promise and shows one value only. Use `push`.
   *
   * @returns a Subscription that calls off the wait; not a promise.
   */
  then(
    onValue?: ((value: T) => unknown) | null,
    onFailure?: ((error: unknown) => unknown) | null,
  ): Subscription;
  then(
    onValue?: ((value: T) => unknown) | Partial<Observer<T>> | null,
    onFailure?: ((error: unknown) => unknown) | null,
  ): Subscription {
    if (onValue && typeof onValue !== 'function') return this.pipe(take(1)).subscribe(onValue);
    let answered = false;
    return this.pipe(take(1)).subscribe({
      next: (value) => {
        answered = true;
        onValue?.(value);
      },
      error: onFailure ?? undefined,
      complete: () => {
        if (answered) return;
        onFailure?.(
          new Error(
            'RXF042: an awaited conduit completed with no value. Catch this error, or use ' +
              'then(fn), which ignores an empty completion.',
          ),
        );
      },
    });
  }

  /**
   * A proxy that reads and writes whichever conduit `getter` finds in this one's value. While it
   * finds none, the proxy is empty and writes to it do nothing.
   *
   * The proxy fails when either conduit does, and completes when both have. Completing or failing
   * the proxy leaves them alone.
   */
  abstract inner<Inner>(getter: (outer: T) => Conduit<Inner> | null | undefined): Conduit<Inner>;

  /** Lets go of the sources that feed this conduit. A derived conduit then completes. */
  abstract unsubscribe(): void;
}
