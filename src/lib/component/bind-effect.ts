import { effect, runInInjectionContext, untracked } from '@angular/core';
import { injectLightScope } from '../core/binding/scope';
import type { RxStrategy } from '../core/scheduling/strategy';
import { readFeed } from '../core/sources/read-feed';
import type { SourceValue } from '../core/sources/source';
import { OwnedPresenter, type BindOptions } from './owned-presenter';
import { ownerInjector } from './owner-injector';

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
  const create = (): CallbackPresenter => new CallbackPresenter(fn as (value: unknown) => void);
  runInInjectionContext(injector, create).start(source, options?.strategy);
}

class CallbackPresenter extends OwnedPresenter {
  readonly #backlog: unknown[] = [];
  #draining = false;
  /** Whether the owner has been checked, and so has its inputs and queries. */
  #isOwnerReady = false;
  readonly #fn: (value: unknown) => void;

  constructor(fn: (value: unknown) => void) {
    super('effect', injectLightScope());
    this.#fn = fn;
  }

  override start(source: unknown, strategy: RxStrategy | undefined): void {
    super.start(source, strategy);
    const onOwnerReady = (): void => {
      this.#isOwnerReady = true;
      this.binding.scheduler.afterTick(() => this.afterEffect());
    };
    untracked(() => effect(onOwnerReady, { injector: this.injector }));
  }

  override destroy(): void {
    if (this.#isOwnerReady) untracked(() => this.binding.feed?.poll?.());
    this.receive();
    this.#runBacklog();
    super.destroy();
  }

  describe(): string {
    return 'bindEffect()';
  }

  /** Takes each value off the feed before the next can replace it. */
  receive(): void {
    const { feed, strategy } = this.binding;
    const update = feed && readFeed(feed);
    if (update?.isFresh) this.#backlog.push(update.value);
    if (strategy === 'immediate') this.#runBacklog();
  }

  /** The backlog runs in an effect, which on connecting has yet to come. */
  show(): void {}

  protected override afterEffect(hasPolled?: boolean): void {
    if ((hasPolled || this.#isOwnerReady) && !this.binding.isWaiting) this.#runBacklog();
  }

  /** What `fn` itself emits follows at once only if it is immediate. */
  #runBacklog(): void {
    if (this.#draining || !this.#backlog.length) return;
    this.#draining = true;
    this.setFault();
    do {
      for (const value of this.#backlog.splice(0)) this.#run(value);
    } while (this.#backlog.length && this.binding.strategy === 'immediate');
    this.#draining = false;
  }

  #run(value: unknown): void {
    try {
      untracked(() => this.#fn(value));
    } catch (error) {
      this.setFault({ error });
    }
  }
}
