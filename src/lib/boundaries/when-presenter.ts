import { inject, Injector } from '@angular/core';
import { EffectPresenter } from '../core/binding/effect-presenter';
import { injectLightScope } from '../core/binding/scope';

/** Follows `rxSuspenseWhen` or `bindSuspense`. No boundary holds it, or it could never end a hold. */
export class WhenPresenter extends EffectPresenter {
  readonly injector = inject(Injector);
  readonly #hasInputs: () => boolean;
  readonly #onChange: () => void;

  /** @param hasInputs Whether a signal may be read, which in a constructor it may not. */
  constructor(onChange: () => void, hasInputs = (): boolean => true) {
    super('direct', injectLightScope());
    this.binding.setStrategy('immediate');
    this.#onChange = onChange;
    this.#hasInputs = hasInputs;
  }

  /** A source that has failed can never say `false`, so its hold ends. */
  get active(): boolean {
    const { value, status } = this.binding.state;
    return !!value && status !== 'failed';
  }

  describe(): string {
    return typeof ngDevMode === 'undefined' || ngDevMode ? 'rxSuspenseWhen or bindSuspense()' : '';
  }

  /** A hold has to begin before Angular shows the updates that it is meant to hold. */
  override request(): void {
    this.binding.catchUp();
  }

  show(): void {
    this.#onChange();
  }

  protected override pollsAtOnce(): boolean {
    return this.#hasInputs();
  }
}
