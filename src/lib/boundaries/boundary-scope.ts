import { inject, InjectionToken } from '@angular/core';
import { Scheduler } from '../core/scheduling/scheduler';
import type { Binding } from '../core/binding/binding';
import type { Scope } from '../core/binding/scope';

/** What a binding needs of the nearest `rxSuspense`. */
export interface SuspenseWatcher {
  /** Whether the node being injected into was sent by the server. */
  isHydrating(): boolean;
  /** The binding's first render is put off. */
  expect(binding: Binding): void;
  /** Whether to hold the binding's update. If so, the boundary will wake it. */
  holds(binding: Binding): boolean;
  /** Notes whether the binding waits, and tells whether it may show its newest state. */
  admit(binding: Binding): boolean;
  leave(binding: Binding): void;
}

/** What a binding needs of the nearest `rxErrorLight`. */
export interface LightWatcher {
  /** Notes whether the binding has failed. */
  watch(binding: Binding): void;
}

export const SUSPENSE = /* @__PURE__ */ new InjectionToken<SuspenseWatcher | null>(
  typeof ngDevMode === 'undefined' || ngDevMode ? 'rxSuspense' : '',
);
export const LIGHT = /* @__PURE__ */ new InjectionToken<LightWatcher | null>(
  typeof ngDevMode === 'undefined' || ngDevMode ? 'rxErrorLight' : '',
);

/** The scope under the nearest boundaries. With `null` for `suspense`, only a light hears of it. */
export class BoundaryScope implements Scope {
  readonly scheduler = inject(Scheduler);
  readonly #light = inject(LIGHT, { optional: true });
  readonly #suspense;
  readonly hydrating;

  constructor(suspense = inject(SUSPENSE, { optional: true })) {
    this.#suspense = suspense;
    this.hydrating = suspense?.isHydrating();
  }

  expect(binding: Binding): void {
    if (!binding.started) this.#suspense?.expect(binding);
  }

  holds(binding: Binding): boolean {
    return !!this.#suspense?.holds(binding);
  }

  admit(binding: Binding): boolean {
    this.watch(binding);
    return this.#suspense?.admit(binding) ?? true;
  }

  keeps(binding: Binding): boolean {
    return !!this.#suspense && counts(binding);
  }

  watch(binding: Binding): void {
    this.#light?.watch(binding);
  }

  leave(binding: Binding): void {
    this.#suspense?.leave(binding);
    this.watch(binding);
  }
}

export function injectBoundaryScope(): Scope {
  return new BoundaryScope();
}

/** Whether a binding has nothing of its own to show while pending, so that a boundary waits for it. */
export function counts(binding: Binding): boolean {
  return !(binding.hasInitial || binding.showsWait?.());
}
