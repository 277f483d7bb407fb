import { inject, Injector } from '@angular/core';
import { EffectDrivenBinding } from '../core/binding/effect-driven-binding';
import type { RxStrategy } from '../core/scheduling/strategy';
import { injectLightScope } from '../core/binding/scope';

/** The binding of `rxSuspenseWhen` or `bindSuspense`. No boundary holds it, or it could never end a hold. */
export class WhenBinding extends EffectDrivenBinding {
  override strategy: RxStrategy = 'immediate';
  readonly #hasInputs: () => boolean;
  readonly #ownInjector = inject(Injector);
  readonly #onChange: () => void;

  /** @param hasInputs Whether a signal may be read, which in a constructor it may not. */
  constructor(onChange: () => void, hasInputs = (): boolean => true) {
    super(injectLightScope());
    this.#onChange = onChange;
    this.#hasInputs = hasInputs;
  }

  /** A source that has failed can never say `false`, so its hold ends. */
  get active(): boolean {
    return !!this.value && this.status !== 'failed';
  }

  describe(): string {
    return typeof ngDevMode === 'undefined' || ngDevMode ? 'rxSuspenseWhen or bindSuspense()' : '';
  }

  protected injector(): Injector {
    return this.#ownInjector;
  }

  protected override pollsAtOnce(): boolean {
    return this.#hasInputs();
  }

  /** A hold has to begin before Angular shows the updates that it is meant to hold. */
  protected override requestPass(): void {
    this.commit();
  }

  protected show(): void {
    this.#onChange();
  }
}
