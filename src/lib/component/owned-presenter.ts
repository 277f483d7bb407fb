import { DestroyRef, inject, Injector } from '@angular/core';
import { EffectPresenter } from '../core/binding/effect-presenter';
import type { RxStrategy } from '../core/scheduling/strategy';
import type { OwnerOptions } from './owner-injector';

/** The options of a binding made in a class. */
export interface BindOptions extends OwnerOptions {
  /** When a value takes effect. */
  strategy?: RxStrategy;
}

/** The presenter of a binding that a class makes, and that ends with it. Construct it in the owner's context. */
export abstract class OwnedPresenter extends EffectPresenter {
  readonly injector = inject(Injector);

  start(source: unknown, strategy: RxStrategy | undefined): void {
    this.binding.setStrategy(strategy);
    this.binding.connect(source);
    // It ends after the source has heard of the owner's end, at which `debounceTime` gives its last value.
    const destroyRef = this.injector.get(DestroyRef);
    if (destroyRef.destroyed) this.destroy();
    else destroyRef.onDestroy(() => this.destroy());
  }

  protected override pollsAtOnce(): boolean {
    return false;
  }
}
