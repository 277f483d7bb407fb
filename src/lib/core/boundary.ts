import { InjectionToken } from '@angular/core';
import type { Binding } from './binding';
import type { State } from './sources/state';

/** The boundaries above one binding, as that binding sees them. */
export interface Boundary {
  /** Hears of the newest state of the source, and gives the state to show. It may read signals. */
  map(newest: State): State;
  /** Whether it would hold a new value back. If so, it announces the binding when the hold ends. */
  holds(): boolean;
  /** The binding is destroyed. */
  leave(): void;

  /** Whether a hold may still begin in the running batch, so that a value must not be shown at once. */
  mayHold(): boolean;
  /** Whether a template has to call `map` in each check, as the sign that it still evaluates the binding. */
  readonly isWatching: boolean;
  /** Whether that is so for any binding in the template of this component. */
  isWatchingIn(component: object): boolean;
  /** The binding's `fault` has changed. */
  noteFault(): void;
}

/** What a boundary or a gate may ask of a binding. The core itself asks none of it. */
export interface BindingTraits {
  /** The nodes that it shows, if they are not simply the one that it is written on. */
  readonly nodes?: Node[];
  /** Whether it has something of its own to show while pending, such as an initial value. */
  readonly showsWait?: boolean;
  /** Whether it has something of its own to show for a failure. */
  readonly showsFailure?: boolean;
  /** Whether suspense boundaries neither wait for it nor hold it. */
  readonly ignoresSuspense?: boolean;
  /** Whether it runs a function of the app's, and shows nothing. */
  readonly isEffect?: boolean;
  /** Whether a template reads it in an expression, and so may stop doing that with no notice. */
  readonly isExpression?: boolean;
  /** Whether it makes views of its own. */
  readonly makesViews?: boolean;
  /** What it threw on taking a value from a sound source. */
  readonly fault?: { readonly error: unknown };
  /** Its gate's own notes. They are kept here, since a lookup for each value is slow. */
  gateNotes?: object;
}

/**
 * Joins a binding to the boundaries above it. Boundaries provide it, so that other apps do not bundle
 * that code. It has no default, which would end the lookup at a template's outlet.
 */
export const BOUNDARY = /* @__PURE__ */ new InjectionToken<((binding: Binding) => Boundary) | null>(
  typeof ngDevMode === 'undefined' || ngDevMode ? 'rx-frame boundaries' : '',
);
