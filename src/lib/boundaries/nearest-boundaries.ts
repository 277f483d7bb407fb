import { inject, InjectionToken } from '@angular/core';
import { Scheduler } from '../core/scheduling/scheduler';
import type { Binding } from '../core/binding/binding';
import type { Boundaries, Scope, Verdict } from '../core/binding/scope';

/** What a binding needs of the nearest `rxSuspense`. */
export interface SuspenseWatcher {
  /** Whether the node being injected into was sent by the server. */
  isHydrating(): boolean;
  /** The binding has nothing on the page yet. `isHydrating` tells whether the server's nodes do. */
  expect(binding: Binding, isHydrating: boolean): void;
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

/** The nearest boundaries above a binding. With `null` for `suspense`, only a light hears of it. */
class NearestBoundaries implements Boundaries {
  readonly #light = inject(LIGHT, { optional: true });
  readonly #suspense: SuspenseWatcher | null;
  readonly #isHydrating: boolean;

  constructor(suspense: SuspenseWatcher | null) {
    this.#suspense = suspense;
    this.#isHydrating = !!suspense?.isHydrating();
  }

  expect(binding: Binding): void {
    if (counts(binding)) this.#suspense?.expect(binding, this.#isHydrating);
  }

  holds(binding: Binding): boolean {
    return !!this.#suspense?.holds(binding);
  }

  admit(binding: Binding): Verdict {
    this.#light?.watch(binding);
    if (!this.#suspense) return 'show';
    if (!binding.started && waits(binding)) this.expect(binding);
    if (!this.#suspense.admit(binding)) return 'hold';
    return counts(binding) ? 'keep' : 'show';
  }

  noteFault(binding: Binding): void {
    this.#light?.watch(binding);
  }

  leave(binding: Binding): void {
    this.#suspense?.leave(binding);
    this.#light?.watch(binding);
  }
}

export function findBoundaries(): Boundaries {
  return new NearestBoundaries(inject(SUSPENSE, { optional: true }));
}

/** The scope of a binding that no suspense boundary waits for or holds. */
export function injectLightScope(): Scope {
  return { scheduler: inject(Scheduler), boundaries: new NearestBoundaries(null) };
}

/** Whether a binding has nothing of its own to show while pending, so that a boundary waits for it. */
export function counts(binding: Binding): boolean {
  return !(binding.hasInitial || binding.showsWait?.());
}

/** Whether a boundary has to wait for the binding. */
export function waits(binding: Binding): boolean {
  return binding.feed!.status === 'pending' && counts(binding);
}
