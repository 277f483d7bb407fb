import { effect, runInInjectionContext, untracked, type Injector } from '@angular/core';
import { injectLightScope } from '../core/binding/scope';
import type { RxStrategy } from '../core/scheduling/strategy';
import { readFeed } from '../core/sources/read-feed';
import type { SourceValue } from '../core/sources/source';
import { OwnedBinding, type BindOptions } from './owned-binding';
import { ownerInjector } from './owner-injector';

/**
 * Runs `fn` for every value of a source, in order, when a template would show it; with the
 * `'immediate'` strategy, as each value comes. It checks no view: to show a value, use `bindSignal`.
 *
 * A failure, or a throw from `fn`, goes to `ErrorHandler` and sets the nearest light's
 * `effectError()`; after a throw, later values still run. It neither holds up a suspense boundary
 * nor is held by one. When its owner is destroyed, it unsubscribes and drops what has not run.
 */
export function bindEffect<S>(
  source: S,
  fn: (value: SourceValue<S>) => void,
  options?: BindOptions,
): void {
  const injector = ownerInjector('bindEffect()', options);
  const create = (): EffectBinding => new EffectBinding(fn as (value: unknown) => void);
  runInInjectionContext(injector, create).start(source, options?.strategy);
}

class EffectBinding extends OwnedBinding {
  override readonly isAlwaysSeen = true;
  readonly #backlog: unknown[] = [];
  #draining = false;
  /** Whether the owner has been checked, and so has its inputs and queries. */
  #isOwnerReady = false;
  readonly #fn: (value: unknown) => void;

  constructor(fn: (value: unknown) => void) {
    super(injectLightScope());
    this.#fn = fn;
  }

  override start(source: unknown, strategy: RxStrategy | undefined): void {
    super.start(source, strategy);
    if (this.strategy === 'immediate') this.#runBacklog();
    const onOwnerReady = (): void => {
      this.#isOwnerReady = true;
      this.scheduler.afterTick(() => this.afterEffect());
    };
    untracked(() => effect(onOwnerReady, { injector: this.injector() }));
  }

  override failureKind(): 'effect' {
    return 'effect';
  }

  describe(): string {
    return 'bindEffect()';
  }

  override onValue(): void {
    this.#collect();
    if (this.strategy === 'immediate') this.#runBacklog();
    super.onValue();
  }

  override onStatus(): void {
    this.#collect();
    super.onStatus();
  }

  override commit(): void {
    this.#collect();
    super.commit();
  }

  override render(): boolean {
    super.render();
    // What `fn` has changed belongs in this paint. With zone.js a tick for nothing is costly.
    return this.#runBacklog() || !this.scheduler.app.hasZone;
  }

  /** No `@if` depends on an effect. */
  override get turnsFalsy(): boolean {
    return false;
  }

  /** `fn` runs before any view is checked, and also while its owner's view is detached. */
  protected override passInjector(): Injector {
    return this.scheduler.app.injector;
  }

  protected override afterEffect(hasPolled?: boolean): void {
    if ((hasPolled || this.#isOwnerReady) && !this.isDeferred) this.#runBacklog();
  }

  protected show(): void {}

  /** Tells whether there was any. What `fn` itself emits follows at once only if it is immediate. */
  #runBacklog(): boolean {
    if (this.#draining || !this.#backlog.length) return false;
    this.#draining = true;
    this.setFault();
    do {
      for (const value of this.#backlog.splice(0)) this.#run(value);
    } while (this.#backlog.length && this.strategy === 'immediate');
    this.#draining = false;
    return true;
  }

  /** Takes each value off the feed before the next can replace it. */
  #collect(): void {
    if (!this.feed) return;
    const { isFresh, value } = readFeed(this.feed);
    if (isFresh) this.#backlog.push(value);
  }

  #run(value: unknown): void {
    try {
      if (this.feed) untracked(() => this.#fn(value));
    } catch (error) {
      this.setFault({ error });
    }
  }
}
