import { isObservable } from 'rxjs';

/** What a guarded section gives: its result, any thenable as a promise, or `Gate.BLOCKED`. */
export type Gated<Result> =
  (Result extends PromiseLike<infer Value> ? Promise<Value> : Result) | typeof Gate.BLOCKED;

/** Guards against re-entry: while one section runs, others are turned away, not queued. */
export class Gate {
  /** What a call gives in place of its result when the gate turned it away. */
  static readonly BLOCKED: unique symbol = /* @__PURE__ */ Symbol('Gate.BLOCKED');

  #running = false;

  /** Guards `fn` with a gate of its own. */
  static wrap<This, Args extends unknown[], Result>(
    fn: (this: This, ...args: Args) => Result,
  ): (this: This, ...args: Args) => Gated<Result> {
    return new Gate().wrap(fn);
  }

  /** True while no section runs. */
  get open(): boolean {
    return !this.#running;
  }

  /**
   * Runs `section` and gives its result, or gives `Gate.BLOCKED` while another section runs. The
   * gate opens again when the section returns or throws; for an async one, when it settles.
   */
  run<Result>(section: () => Result): Gated<Result> {
    if (this.#running) return Gate.BLOCKED;
    this.#running = true;
    let settling: Promise<unknown> | undefined;
    try {
      const result = section();
      // The caller gets the chained promise, so a rejection that it ignores is still reported.
      if (isAsync(result))
        settling = Promise.resolve(result).finally(() => (this.#running = false));
      return (settling ?? result) as Gated<Result>;
    } finally {
      if (!settling) this.#running = false;
    }
  }

  /** Gives a function that calls `fn` through this gate, with the same `this` and arguments. */
  wrap<This, Args extends unknown[], Result>(
    fn: (this: This, ...args: Args) => Result,
  ): (this: This, ...args: Args) => Gated<Result> {
    const run = this.run.bind(this);
    return function (...args) {
      return run(() => fn.apply(this, args));
    };
  }
}

/** A conduit has `then` too, but it is a stream: it may never settle. */
function isAsync(result: unknown): boolean {
  return (
    typeof (result as Partial<PromiseLike<unknown>> | null)?.then === 'function' &&
    !isObservable(result)
  );
}
