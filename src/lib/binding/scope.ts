import { inject, InjectionToken } from '@angular/core';
import { Scheduler } from '../scheduling/scheduler';
import type { Binding } from './binding';

/** Where a binding stands: its scheduler, and what the boundaries above it need to hear and decide. */
export interface Scope {
  readonly scheduler: Scheduler;
  /** Whether the binding's node came from the server, as far as its boundary knows. */
  readonly hydrating?: boolean;
  /** The scope of the node being injected into, where it may differ from node to node. */
  here?(): Scope;
  /** The binding's render is put off. */
  expect?(binding: Binding): void;
  /** Whether to hold the binding's value. If so, the boundary will wake it. */
  holds?(binding: Binding): boolean;
  /** Notes the binding's newest state, and tells whether it has to wait before it shows it. */
  withholds?(binding: Binding): boolean;
  /** Whether the binding's old value stays while it waits. */
  keeps?(binding: Binding): boolean;
  /** The binding has a failure of its own, or has recovered from it. */
  watch?(binding: Binding): void;
  leave?(binding: Binding): void;
}

/** Each boundary provides it anew, so that a binding finds everything with one lookup. */
export const SCOPE = /* @__PURE__ */ new InjectionToken<Scope>(
  typeof ngDevMode === 'undefined' || ngDevMode ? 'rx-frame scope' : '',
  { factory: () => ({ scheduler: inject(Scheduler) }) },
);

export function injectScope(): Scope {
  const scope = inject(SCOPE);
  return scope.here?.() ?? scope;
}
