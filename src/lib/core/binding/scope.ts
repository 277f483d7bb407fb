import { inject, InjectionToken } from '@angular/core';
import { Scheduler } from '../scheduling/scheduler';
import type { Boundaries, Pace, Scope } from './binding';

/**
 * Finds the boundaries above the node being injected into. Boundaries provide it, so that other
 * apps do not bundle it. It has no default, which would end the lookup at a template's outlet.
 */
export const FIND_BOUNDARIES = /* @__PURE__ */ new InjectionToken<
  ((suspends: boolean) => Boundaries) | null
>(typeof ngDevMode === 'undefined' || ngDevMode ? 'rx-frame boundaries' : '');

/** Finds the pace of the `rxPace` above the node being injected into, in the same way. */
export const FIND_PACE = /* @__PURE__ */ new InjectionToken<() => Pace>(
  typeof ngDevMode === 'undefined' || ngDevMode ? 'rxPace' : '',
);

/** The pace that `maxFps` comes to. It is provided, so that only an app that can set it bundles it. */
export const FRAME_CAP = /* @__PURE__ */ new InjectionToken<Pace | null>(
  typeof ngDevMode === 'undefined' || ngDevMode ? 'maxFps' : '',
);

export function injectScope(suspends = true): Scope {
  const boundaries = inject(FIND_BOUNDARIES, { optional: true })?.(suspends);
  const pace = inject(FIND_PACE, { optional: true })?.() ?? inject(FRAME_CAP, { optional: true });
  const scope = { scheduler: inject(Scheduler), boundaries, pace };
  if (typeof ngDevMode === 'undefined' || ngDevMode) scope.scheduler.inspector?.noteScope(scope);
  return scope;
}

/** The scope of a binding that no suspense boundary waits for or holds. */
export function injectLightScope(): Scope {
  return injectScope(false);
}
