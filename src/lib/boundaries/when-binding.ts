import { inject, Injector } from '@angular/core';
import { EffectDrivenBinding } from '../core/binding/effect-driven-binding';
import { injectLightScope } from './nearest-boundaries';

/** The binding of `rxSuspenseWhen`. No boundary holds it, or it could never end a hold. */
export class WhenBinding extends EffectDrivenBinding {
  readonly #ownInjector = inject(Injector);
  readonly #onChange: () => void;

  constructor(onChange: () => void) {
    super(injectLightScope());
    this.#onChange = onChange;
    // A hold has to begin before the frame whose updates it is meant to hold.
    this.strategy = 'immediate';
  }

  /** A source that has failed can never say `false`, so its hold ends. */
  get active(): boolean {
    return !!this.value && this.status !== 'failed';
  }

  describe(): string {
    return 'rxSuspenseWhen';
  }

  protected injector(): Injector {
    return this.#ownInjector;
  }

  protected show(): void {
    this.#onChange();
  }
}
