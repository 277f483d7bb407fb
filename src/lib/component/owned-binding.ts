import { DestroyRef, inject, Injector } from '@angular/core';
import { EffectDrivenBinding } from '../core/binding/effect-driven-binding';
import type { RxStrategy } from '../core/scheduling/strategy';
import type { OwnerOptions } from './owner-injector';

/** The options of a binding made in a class. */
export interface BindOptions extends OwnerOptions {
  /** When a value takes effect. */
  strategy?: RxStrategy;
}

/** A binding that a class makes, and that ends with it. Construct it in the owner's context. */
export abstract class OwnedBinding extends EffectDrivenBinding {
  readonly #owner = inject(Injector);

  start(source: unknown, strategy: RxStrategy | undefined): void {
    this.setStrategy(strategy);
    this.#owner.get(DestroyRef).onDestroy(() => this.destroy());
    this.connect(source);
  }

  protected injector(): Injector {
    return this.#owner;
  }

  protected override pollsAtOnce(): boolean {
    return false;
  }
}
