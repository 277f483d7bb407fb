import { InjectionToken } from '@angular/core';
import type { Binding } from './binding';

/** A place where bindings wait. It announces them later. */
export interface Queue {
  /** The binding begins to wait here. */
  add(binding: Binding): void;
  /** The binding waits here no longer. */
  delete(binding: Binding): void;
  /** Angular's pass has come by a binding that waits here. Tells whether that may take its value. */
  yields?(binding: Binding): boolean;
}

/** Decides when Angular is told of a binding's new value. */
export interface Gate extends Queue {
  /** Notes a new value, and tells whether it is to wait here. */
  defers(binding: Binding): boolean;
  /** A binding of this gate is being announced, and waiting ones must not be seen behind it. */
  takeAlong?(binding: Binding): void;
}

/** The gate that stands in for the throttle below an element, as `rxPace` does. */
export const GATE = /* @__PURE__ */ new InjectionToken<Gate>(
  typeof ngDevMode === 'undefined' || ngDevMode ? 'rxPace' : '',
);
