import { inject, InjectionToken } from '@angular/core';
import { Scheduler } from '../scheduling/scheduler';
import type { Binding } from './binding';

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

/** Where a binding stands: its scheduler and the boundaries above it. */
export interface Scope {
  readonly scheduler: Scheduler;
  readonly light: LightWatcher | null;
  readonly suspense: SuspenseWatcher | null;
  /** Whether the binding's node came from the server, as far as its boundary knows. */
  readonly hydrating: boolean | undefined;
}

export function injectScope(suspense = inject(SUSPENSE, { optional: true })): Scope {
  return {
    scheduler: inject(Scheduler),
    light: inject(LIGHT, { optional: true }),
    suspense,
    hydrating: suspense?.isHydrating(),
  };
}
