import { inject, InjectionToken } from '@angular/core';
import { Scheduler } from '../scheduling/scheduler';
import type { Queue } from '../scheduling/task';
import type { Binding } from './binding';
import type { Light } from './light';

/** Where a binding stands. */
export interface Scope {
  readonly scheduler: Scheduler;
  readonly boundaries?: Boundaries;
  readonly pace?: Pace | null;
}

/**
 * What a binding does with its newest state: `show` it; show it but `keep` its old value while a new
 * one is awaited; or `hold` it back until a boundary wakes the binding.
 */
export type Verdict = 'show' | 'keep' | 'hold';

/** What the boundaries above a binding need to hear and to decide. */
export interface Boundaries {
  readonly light: Light | null;
  /** The binding's first render is put off, so it has nothing on the page meanwhile. */
  expect(binding: Binding): void;
  /** Whether its new value is to wait for a boundary. */
  holds(binding: Binding): boolean;
  /** Whether a boundary has an `rxSuspenseWhen`, whose hold may begin later in the same batch. */
  mayHold(): boolean;
  /** It is about to commit its newest state. */
  admit(binding: Binding): Verdict;
  /** Its presenter has a fault, or has recovered from one. */
  noteFault(binding: Binding): void;
  /** Its template is evaluating it. Tells whether they need to hear of the next time too. */
  noteRead(): boolean;
  /** Whether they count on a pipe of this component, for as long as its template evaluates that. */
  watchesPipeOf(component: object): boolean;
  /** Whether it is part of the page that a boundary's host is on. */
  isOnPageWith(host: Node): boolean;
  /** Whether nothing between it and that host has `display: none`. With `mayRecall`, the last answer serves. */
  isDisplayedIn(host: Node, mayRecall?: boolean): boolean;
  leave(binding: Binding): void;
}

/** What puts off a binding's values: an `rxPace` above it, or else `maxFps`. */
export interface Pace extends Queue<Binding> {
  /** Notes the binding's new value, and tells whether that is to wait. */
  defers(binding: Binding): boolean;
  /** Angular is told of the binding's value, so the waiting bindings around it must go too. */
  takeAlong(binding: Binding): void;
}

/**
 * Finds the boundaries above the node being injected into. Boundaries provide it, so that other
 * apps do not bundle it. It has no default, which would end the lookup at a template's outlet.
 */
export const FIND_BOUNDARIES = /* @__PURE__ */ new InjectionToken<
  ((suspends: boolean) => Boundaries) | null
>(typeof ngDevMode === 'undefined' || ngDevMode ? 'rx-frame boundaries' : '');

/** The pace of the nearest `rxPace`. */
export const REGION = /* @__PURE__ */ new InjectionToken<Pace>(
  typeof ngDevMode === 'undefined' || ngDevMode ? 'rxPace' : '',
);

/** The pace that `maxFps` comes to. It is provided, so that only an app that can set it bundles it. */
export const FRAME_CAP = /* @__PURE__ */ new InjectionToken<Pace | null>(
  typeof ngDevMode === 'undefined' || ngDevMode ? 'maxFps' : '',
);

/** The presenter of the nearest `*rxLet`. */
export const OUTER_VIEW = /* @__PURE__ */ new InjectionToken<{ readonly binding: Binding }>(
  typeof ngDevMode === 'undefined' || ngDevMode ? '*rxLet' : '',
);

export function injectScope(suspends = true): Scope {
  const boundaries = inject(FIND_BOUNDARIES, { optional: true })?.(suspends);
  const pace = inject(REGION, { optional: true }) ?? inject(FRAME_CAP, { optional: true });
  const scope = { scheduler: inject(Scheduler), boundaries, pace };
  if (typeof ngDevMode === 'undefined' || ngDevMode) scope.scheduler.inspector?.noteScope(scope);
  return scope;
}

/** The scope of a binding that no suspense boundary waits for or holds. */
export function injectLightScope(): Scope {
  return injectScope(false);
}
