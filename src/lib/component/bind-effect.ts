import { effect, runInInjectionContext, untracked } from '@angular/core';
import { injectLightScope } from '../core/binding/scope';
import type { RxStrategy } from '../core/scheduling/strategy';
import { readFeed } from '../core/sources/read-feed';
import type { SourceValue } from '../core/sources/source';
import { OwnedBinding, type BindOptions } from './owned-binding';
import { ownerInjector } from './owner-injector';

/**
 * Runs `fn` for every value of a source, in order, when a template would show it; with the
 * `'immediate'` strategy, as each value comes.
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
    if (this.#backlog.length && this.strategy === 'immediate') this.render();
    if (this.#backlog.length) this.wake();
    untracked(() => effect(() => (this.#isOwnerReady = true), { injector: this.injector() }));
  }

  override failureKind(): 'effect' {
    return 'effect';
  }

  describe(): string {
    return 'bindEffect()';
  }

  override onValue(): void {
    if (typeof ngDevMode === 'undefined' || ngDevMode) this.scheduler.inspector?.noteValue(this);
    this.#collect();
    if (this.strategy === 'immediate') this.render();
    this.offer();
  }

  override onStatus(): void {
    this.#collect();
    super.onStatus();
  }

  override commit(): void {
    this.#collect();
    super.commit();
  }

  /** It has no view for a render to come by. */
  override join(): void {}

  isUnfinished(): boolean {
    return this.#backlog.length > 0;
  }

  /** Once Angular has checked a view, `fn` could change what that shows. Then it runs afterwards. */
  mark(isFirst: boolean): void {
    if (isFirst && this.#isOwnerReady) this.render();
  }

  /** Runs the backlog. What `fn` itself emits follows it: at once if immediate, else next frame. */
  render(): void {
    if (this.#draining || !this.#backlog.length) return;
    this.#draining = true;
    this.setFault();
    do {
      for (const value of this.#backlog.splice(0)) this.#run(value);
    } while (this.#backlog.length && this.strategy === 'immediate');
    this.#draining = false;
  }

  protected override afterPoll(): void {
    this.render();
  }

  protected show(): void {}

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
