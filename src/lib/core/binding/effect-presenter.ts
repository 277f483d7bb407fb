import { ChangeDetectorRef, effect, untracked, type EffectRef, type Injector } from '@angular/core';
import { PassCallback } from '../angular/pass-callback';
import type { Kind } from '../scheduling/task';
import type { Feed } from '../sources/feed';
import { Binding } from './binding';
import type { Presenter } from './presenter';
import type { Scope } from './scope';

/**
 * The presenter of a binding that no template reads. One effect brings Angular's pass to it, and
 * another polls its signals. Each is made when it is first needed.
 */
export abstract class EffectPresenter implements Presenter {
  readonly kind: Kind;
  readonly binding: Binding;
  abstract readonly injector: Injector;
  declare fault?: { error: unknown };
  #poller: EffectRef | undefined;
  #pass: PassCallback | undefined;
  /** How many renders led up to its value, each by emitting a value for the next. */
  #depth = 0;

  constructor(kind: Kind, scope: Scope) {
    this.kind = kind;
    this.binding = new Binding(this, scope);
  }

  abstract show(hasChangedValue: boolean): void;

  abstract describe(): string;

  get detector(): ChangeDetectorRef | null {
    return this.injector.get(ChangeDetectorRef, null);
  }

  follow(feed: Feed): void {
    this.#poller?.destroy();
    this.#poller = undefined;
    if (!feed.poll) return;
    if (this.pollsAtOnce()) feed.poll();
    let again = false;
    const poll = (): void => {
      this.binding.poll(again);
      again = true;
      untracked(() => this.afterEffect(true));
    };
    this.#poller = effect(poll, { injector: this.injector, manualCleanup: true });
  }

  request(): void {
    const { app, loops } = this.binding.scheduler;
    if (!loops.allows(this.binding, (this.#depth = loops.depth + 1))) return;
    // Any view may read what these two set, so they run before the first.
    const injector =
      this.kind === 'signal' || this.kind === 'effect' ? app.injector : this.injector;
    (this.#pass ??= new PassCallback(injector, () => this.#onPass())).request();
  }

  destroy(): void {
    this.#poller?.destroy();
    this.#pass?.destroy();
    this.binding.destroy();
  }

  /** Whether signals can be read on connecting. In a constructor, inputs are not set yet. */
  protected pollsAtOnce(): boolean {
    return true;
  }

  /** One of the effects has run, and the binding may have committed. */
  protected afterEffect(_hasPolled?: boolean): void {}

  /** Notes and reports a fault, or with none, the recovery from one. */
  protected setFault(fault?: { error: unknown }): void {
    if (fault === this.fault) return;
    this.fault = fault;
    if (fault) this.binding.report(fault.error);
    this.binding.boundaries?.noteFault(this.binding);
  }

  #onPass(): void {
    const { loops } = this.binding.scheduler;
    const outerDepth = loops.depth;
    loops.depth = this.#depth;
    try {
      this.binding.catchUp();
      this.afterEffect();
    } finally {
      loops.depth = outerDepth;
    }
  }
}
