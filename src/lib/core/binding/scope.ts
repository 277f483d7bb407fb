import { inject, InjectionToken } from '@angular/core';
import { Scheduler } from '../scheduling/scheduler';
import type { Binding } from './binding';

/** Where a binding stands: its scheduler, and what the boundaries above it need to hear and decide. */
export interface Scope {
  readonly scheduler: Scheduler;
  /** Whether the binding's node came from the server, as far as its boundary knows. */
  readonly hydrating?: boolean;
  /** The binding's render is put off. */
  expect?(binding: Binding): void;
  /** Whether to hold the binding's value. If so, the boundary will wake it. */
  holds?(binding: Binding): boolean;
  /** Notes the binding's newest state, and tells whether it may show it. */
  admit?(binding: Binding): boolean;
  /** Whether the binding's old value stays while it waits. */
  keeps?(binding: Binding): boolean;
  /** The binding has a failure of its own, or has recovered from it. */
  watch?(binding: Binding): void;
  leave?(binding: Binding): void;
}

/**
 * Makes the scope of a binding under a boundary. Boundaries provide it, so that other apps do not
 * bundle it. It has no default, which would end the lookup at the injector of a template's outlet.
 */
export const SCOPE_FACTORY = /* @__PURE__ */ new InjectionToken<(() => Scope) | null>(
  typeof ngDevMode === 'undefined' || ngDevMode ? 'rx-frame scope' : '',
);

export function injectScope(): Scope {
  return inject(SCOPE_FACTORY, { optional: true })?.() ?? { scheduler: inject(Scheduler) };
}
