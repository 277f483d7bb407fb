import { inject, Injector } from '@angular/core';
import { EffectDrivenBinding } from '../core/binding/effect-driven-binding';
import { BoundaryScope } from './boundary-scope';
import { FAILED } from '../core/sources/state';

/** The binding of `rxSuspenseWhen`. No boundary holds it, or it could never end a hold. */
export class WhenBinding extends EffectDrivenBinding {
  private readonly ownInjector = inject(Injector);

  constructor(private readonly onChange: () => void) {
    super(new BoundaryScope(null));
    // A hold has to begin before the frame whose updates it is meant to hold.
    this.strategy = 'immediate';
  }

  /** A source that has failed can never say `false`, so its hold ends. */
  get active(): boolean {
    return !!this.value && !(this.state & FAILED);
  }

  describe(): string {
    return 'rxSuspenseWhen';
  }

  protected injector(): Injector {
    return this.ownInjector;
  }

  protected show(): void {
    this.onChange();
  }
}
