import { ChangeDetectorRef, untracked, type Injector } from '@angular/core';
import { PassEffect } from './app/pass-effect';
import { Binding } from './binding';
import type { Queue } from './gate';
import { IdleSlices } from './idle-slices';
import { isSameValue } from './sources/state';

/**
 * A binding that no template reads. An effect brings Angular's pass to it, and follows the signals of
 * its source. That effect is made only when it is first needed.
 */
export abstract class EffectBinding extends Binding {
  declare fault?: { readonly error: unknown };
  #effect: PassEffect | undefined;
  /** How many renders led up to its value, each by emitting a value for the next. */
  #round = 0;
  #hasRun = false;

  /** Puts `state` on the page. It is called after each update, whether or not that has changed anything. */
  protected abstract show(): void;

  get detector(): ChangeDetectorRef | null {
    return this.injector.get(ChangeDetectorRef, null);
  }

  /** The nearest binding around it that decides whether it exists, if it knows one. */
  get outer(): EffectBinding | undefined {
    return undefined;
  }

  override connect(source: unknown): void {
    super.connect(source);
    if (this.feed?.isReactive) this.requestPass();
  }

  override onChange(isValue: boolean): void {
    if (!isValue || !this.isRepeat()) super.onChange(isValue);
  }

  override update(): void {
    if (this.feed?.isReactive && !this.#hasRun && !this.canReadSignals()) return;
    super.update();
    if (this.feed && !this.isWaiting) untracked(() => this.show());
  }

  override destroy(): void {
    this.#effect?.destroy();
    super.destroy();
  }

  /** Has Angular's next pass come by, whether or not the binding's value still waits. */
  requestPass(): void {
    (this.#effect ??= new PassEffect(this.passInjector, () => this.#onPass())).request();
  }

  /** Forgets a fault, so that the next update tries the same value again. */
  clearFault(): void {
    this.setFault(undefined);
  }

  protected requestUpdate(): void {
    this.#round = (this.app.round ?? 0) + 1;
    if (this.throttle.allowsRound(this, this.#round)) this.requestPass();
  }

  /** Decides where in Angular's pass the effect runs. */
  protected get passInjector(): Injector {
    return this.injector;
  }

  protected override findIdleQueue(): Queue {
    return this.app.injector.get(IdleSlices);
  }

  /** Whether signals can be read before the effect has run. In a constructor, inputs are not set yet. */
  protected canReadSignals(): boolean {
    return true;
  }

  /** Whether the source's new value is the primitive that is shown already. */
  protected isRepeat(): boolean {
    const { state, feed } = this;
    if (this.isWaiting || this.isAnnounced || state.status !== 'ready' || feed!.isReactive)
      return false;
    return isSameValue(state.emission, feed!.read().emission);
  }

  /** The effect has run, and the binding has updated unless its value waits. */
  protected afterPass(): void {}

  /** Notes and reports a fault, or with `undefined`, the recovery from one. */
  protected setFault(fault: { error: unknown } | undefined): void {
    if (fault === this.fault) return;
    this.fault = fault;
    if (fault) this.report(fault.error);
    this.boundary?.noteFault();
  }

  #onPass(): void {
    const { app } = this;
    const outerRound = app.round;
    app.round = this.#round;
    this.#round = 0;
    this.#hasRun = true;
    try {
      this.update();
      untracked(() => this.afterPass());
    } finally {
      app.round = outerRound;
    }
  }
}
