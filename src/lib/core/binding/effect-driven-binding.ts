import { ChangeDetectorRef, effect, untracked, type EffectRef, type Injector } from '@angular/core';
import { PassCallback } from '../angular/pass-callback';
import type { Feed } from '../sources/feed';
import { Binding } from './binding';

/** Renders in a row that each emit a value for the next, after which the rest waits for a frame. */
const MAX_RENDER_DEPTH = 10;

/**
 * A binding that no template reads. One effect brings Angular's pass to it, and another polls its
 * signals. Each is made when it is first needed.
 */
export abstract class EffectDrivenBinding extends Binding {
  #effect: EffectRef | undefined;
  #pass: PassCallback | undefined;
  #renderDepth = 0;

  protected abstract injector(): Injector;

  get detector(): ChangeDetectorRef | null {
    return this.injector().get(ChangeDetectorRef, null);
  }

  /** The injector that says when in a pass the binding takes its values. See `PassCallback`. */
  protected passInjector(): Injector {
    return this.injector();
  }

  protected requestPass(): void {
    this.#renderDepth = this.scheduler.renderDepth + 1;
    if (this.#renderDepth > MAX_RENDER_DEPTH) return this.scheduler.breakLoop(this);
    (this.#pass ??= new PassCallback(this.passInjector(), () => this.#onPass())).request();
  }

  #onPass(): void {
    const { scheduler } = this;
    const outerDepth = scheduler.renderDepth;
    scheduler.renderDepth = this.#renderDepth;
    try {
      if (this.phase === 'notified') this.commit();
      this.afterEffect();
    } finally {
      scheduler.renderDepth = outerDepth;
    }
  }

  /** Whether signals can be read on connecting. In a constructor, inputs are not set yet. */
  protected pollsAtOnce(): boolean {
    return true;
  }

  /** One of the effects has run, and may have committed. */
  protected afterEffect(_hasPolled?: boolean): void {}

  protected override follow(feed: Feed): void {
    this.#effect?.destroy();
    this.#effect = undefined;
    if (!feed.poll) return;
    if (this.pollsAtOnce()) feed.poll();
    let again = false;
    const run = (): void => {
      this.poll(again);
      again = true;
      untracked(() => this.afterEffect(true));
    };
    this.#effect = effect(run, { injector: this.injector(), manualCleanup: true });
  }

  /** Notes and reports a failure of the binding's own, or with none, its recovery. */
  protected setFault(fault?: { error: unknown }): void {
    if (fault === this.fault) return;
    this.fault = fault;
    if (fault) this.report(fault.error);
    this.boundaries?.noteFault(this);
  }

  override destroy(): void {
    this.#effect?.destroy();
    this.#pass?.destroy();
    super.destroy();
  }
}
