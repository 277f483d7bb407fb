import { assertInInjectionContext, inject, Injector } from '@angular/core';
import type { RxStrategy } from '../core/strategy';

/** The option of every function that lives as long as a component, directive or service. */
export interface OwnerOptions {
  /** The owner's injector, for a call outside an injection context. */
  injector?: Injector;
}

/** The options of a binding made in a class. */
export interface BindOptions extends OwnerOptions {
  /** When a value takes effect. */
  strategy?: RxStrategy;
}

/** The injector of whoever called the function named `caller`. */
export function ownerInjector(caller: string, options?: OwnerOptions): Injector {
  if (options?.injector) return options.injector;
  if (typeof ngDevMode === 'undefined' || ngDevMode) {
    try {
      assertInInjectionContext(ownerInjector);
    } catch (cause) {
      throw new Error(
        `RXF020: ${caller} was called outside an injection context. ` +
          'Call it in a constructor or a field initializer, or pass { injector }.',
        { cause },
      );
    }
  }
  return inject(Injector);
}
