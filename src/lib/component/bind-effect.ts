import { effect, untracked, type Injector } from '@angular/core';
import type { SourceValue } from '../core/sources/source';
import { IDLE, isAfterReset, type Emission, type State } from '../core/sources/state';
import type { RxStrategy } from '../core/strategy';
import { ownerInjector, type BindOptions } from '../shared/owner-injector';
import { OwnedBinding } from './owned-binding';

/**
 * Runs `fn` for every value of a source, in order, when a template would show it; with the
 * `'immediate'` strategy, as each value comes. It checks no view: to show a value, use `bindSignal`.
 *
 * A failure, or a throw from `fn`, goes to `ErrorHandler` and sets the nearest light's
 * `effectError()`; after a throw, later values still run. It neither holds up a suspense boundary
 * nor is held by one. When its owner is destroyed, it runs the values that it still has, and unsubscribes.
 */
export function bindEffect<S>(
  source: S,
  fn: (value: SourceValue<S>) => void,
  options?: BindOptions,
): void {
  if ((typeof ngDevMode === 'undefined' || ngDevMode) && typeof fn !== 'function')
    throw new Error(
      'RXF080: the second argument of bindEffect() is no function. Give one that takes each value.',
    );
  const injector = ownerInjector('bindEffect()', options);
  new CallbackBinding(injector, fn as (value: unknown) => void).start(source, options?.strategy);
}

class CallbackBinding extends OwnedBinding {
  override readonly isEffect = true;
  override readonly ignoresSuspense = true;
  readonly #fn: (value: unknown) => void;
  /** The values that have yet to run, and the state that the last of them came in. */
  #backlog: Emission[] = [];
  #received: State = IDLE;
  #isRunning = false;
  /** Whether the owner has been checked, and so has its inputs and queries. */
  #isOwnerReady = false;

  constructor(injector: Injector, fn: (value: unknown) => void) {
    super(injector);
    this.#fn = fn;
  }

  describe(): string {
    return 'bindEffect()';
  }

  override start(source: unknown, strategy: RxStrategy | undefined): void {
    super.start(source, strategy);
    const onOwnerReady = (): void => {
      this.#isOwnerReady = true;
      this.app.afterTick(() => this.afterPass());
    };
    if (this.feed) untracked(() => effect(onOwnerReady, { injector: this.injector }));
  }

  override onChange(isValue: boolean): void {
    if (this.#isOwnerReady || !this.feed?.isReactive) this.#receive();
    super.onChange(isValue);
  }

  override clearFault(): void {
    // A stream is subscribed again, and a signal's value is run again.
    if (this.fault && !this.feed?.start) this.#received = IDLE;
    super.clearFault();
  }

  override destroy(): void {
    if (this.#isOwnerReady) this.#receive();
    this.#runBacklog();
    super.destroy();
  }

  /** The backlog runs in the effect, which on connecting has yet to come. */
  protected show(): void {
    this.#receive();
  }

  protected override afterPass(): void {
    if ((this.feed?.isReactive || this.#isOwnerReady) && !this.isWaiting) this.#runBacklog();
  }

  protected override isRepeat(): boolean {
    return false;
  }

  /** Takes each value off the feed before the next can replace it. */
  #receive(): void {
    const before = this.#received;
    const state = (this.#received = untracked(() => this.feed?.read() ?? before));
    if (isAfterReset(before, state)) this.#backlog = [];
    if (state.emission && state.emission !== before.emission) this.#backlog.push(state.emission);
    if (this.strategy === 'immediate') this.#runBacklog();
  }

  /** What `fn` itself emits follows at once only if it is immediate. */
  #runBacklog(): void {
    if (this.#isRunning || !this.#backlog.length) return;
    this.#isRunning = true;
    this.setFault(undefined);
    do {
      for (const { value } of this.#backlog.splice(0)) this.#run(value);
    } while (this.#backlog.length && this.strategy === 'immediate');
    this.#isRunning = false;
  }

  #run(value: unknown): void {
    try {
      untracked(() => this.#fn(value));
    } catch (error) {
      this.setFault({ error });
    }
  }
}
