import { effect, untracked, type EffectRef, type Injector } from '@angular/core';
import type { Feed } from '../sources/feed';
import { Binding } from './binding';

/** A binding with no template to poll its signals. It makes an effect when a source has any. */
export abstract class EffectDrivenBinding extends Binding {
  #effect: EffectRef | undefined;

  protected abstract injector(): Injector;

  /** Whether signals can be read on connecting. In a constructor, inputs are not set yet. */
  protected pollsAtOnce(): boolean {
    return true;
  }

  /** The effect has polled, and may have committed. */
  protected afterPoll(): void {}

  protected override follow(feed: Feed): void {
    this.#effect?.destroy();
    this.#effect = undefined;
    if (!feed.poll) return;
    if (this.pollsAtOnce()) feed.poll();
    let again = false;
    const run = (): void => {
      this.poll(again);
      again = true;
      untracked(() => this.afterPoll());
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
    super.destroy();
  }
}
