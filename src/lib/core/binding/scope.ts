import { inject, InjectionToken } from '@angular/core';
import { Scheduler } from '../scheduling/scheduler';
import type { WaitingRoom } from '../scheduling/task';
import type { Binding } from './binding';

/**
 * What a binding does with its newest state: `show` it; show it but `keep` its old value if there
 * is no new one; or `hold` it back until a boundary wakes the binding.
 */
export type Verdict = 'show' | 'keep' | 'hold';

/** The failed writes of one action, as a light sees them. */
export interface WriteFailures {
  readonly failures: ReadonlySet<{ readonly error: unknown; readonly order: number }>;
  /** Whether they are this light's to show now. */
  isShownBy(light: Light, host: Node): boolean;
  /** The light has begun or ceased to name the action in `rxErrorLightFor`. */
  setNamedBy(light: Light, isNamed: boolean): void;
  /** A light has gone, so another may have to show them. */
  tellLights(): void;
  retry(): void;
  dismiss(): void;
}

/** An `rxErrorLight`, as an action sees it. */
export interface Light {
  readonly isDestroyed: boolean;
  readonly outer: Light | null;
  /** Something has changed about these. */
  watchWrites(writes: WriteFailures): void;
}

/** What the boundaries above a binding need to hear and to decide. */
export interface Boundaries {
  readonly light: Light | null;
  /** The binding's first render is put off, so it has nothing on the page meanwhile. */
  expect(binding: Binding): void;
  /** Whether its new value is to wait for a boundary. */
  holds(binding: Binding): boolean;
  /** Whether a boundary has an `rxSuspenseWhen`, whose hold may begin later in the same batch. */
  mayHold(): boolean;
  /** It is about to take its newest state. */
  admit(binding: Binding): Verdict;
  /** It has a fault of its own, or has recovered from one. */
  noteFault(binding: Binding): void;
  /** Its template is evaluating it. Tells whether they need to hear of the next time too. */
  noteRead(): boolean;
  /** Whether they count on a pipe of this component, for as long as its template evaluates that. */
  watchesPipeOf(component: object): boolean;
  /** Whether it is part of the page that a boundary's host is on. */
  isOnPageWith(host: Node): boolean;
  /** Whether nothing between it and that host has `display: none`. */
  isDisplayedIn(host: Node): boolean;
  leave(binding: Binding): void;
}

/** What puts off a binding's values: an `rxPace` above it, or else `maxFps`. */
export interface Pace extends WaitingRoom<Binding> {
  /** Whether its new value is to wait. If so, the pace will have it committed. */
  defers(binding: Binding): boolean;
}

/** Where a binding stands. */
export interface Scope {
  readonly scheduler: Scheduler;
  readonly boundaries?: Boundaries;
  readonly pace?: Pace | null;
}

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
