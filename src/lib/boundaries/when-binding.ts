import type { Injector } from '@angular/core';
import { EffectBinding } from '../core/effect-binding';

/** Follows `rxSuspenseWhen` or `bindSuspense`. No boundary holds it, or it could never end a hold. */
export class WhenBinding extends EffectBinding {
  readonly needsTick = false;
  override readonly ignoresSuspense = true;
  /** A source that has failed can never say `false`, so its hold ends. */
  isActive = false;
  readonly #hasInputs: () => boolean;
  readonly #onChange: () => void;

  /** @param hasInputs Whether a signal may be read, which in a constructor it may not. */
  constructor(injector: Injector, onChange: () => void, hasInputs = (): boolean => true) {
    super(injector);
    this.setStrategy('immediate');
    this.#onChange = onChange;
    this.#hasInputs = hasInputs;
  }

  describe(): string {
    return typeof ngDevMode === 'undefined' || ngDevMode ? 'rxSuspenseWhen or bindSuspense()' : '';
  }

  /** A hold has to begin before Angular shows the updates that it is meant to hold. */
  protected override requestUpdate(): void {
    this.update();
  }

  protected show(): void {
    const { emission, status } = this.state;
    const wasActive = this.isActive;
    this.isActive = !!emission?.value && status !== 'failed';
    if (this.isActive !== wasActive) this.#onChange();
  }

  protected override canReadSignals(): boolean {
    return this.#hasInputs();
  }
}
