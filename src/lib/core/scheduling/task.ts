import type { ChangeDetectorRef } from '@angular/core';
import type { RxStrategy } from './strategy';

/**
 * How a binding shows a value.
 *
 * - `pipe`: a template reads it.
 * - `view`: it checks a view of its own.
 * - `signal`: it sets a signal, which any template may read.
 * - `effect`: it calls a function of the app's.
 * - `direct`: it writes to an element or a control. Only this kind needs no render.
 */
export type Kind = 'pipe' | 'view' | 'signal' | 'effect' | 'direct';

/** A binding, as the scheduler sees it. */
export interface Task {
  readonly kind: Kind;
  readonly presenter: { readonly detector: ChangeDetectorRef | null };
  readonly strategy: RxStrategy;
  readonly isNotified: boolean;
  /** Whether its new value may be put off. A first value may not. */
  readonly mayWait: boolean;
  /** The class of its component. Bindings of one class, such as a table's cells, are busy together. */
  readonly group: object | undefined;
  /** The nearest `*rxLet` around it. */
  readonly outer: Task | undefined;
  /** For the `FloodDetector`. */
  streak?: Streak;
  waitIn(queue: Queue): void;
  /** Tells Angular of its new value. */
  notify(): void;
  /** Under a pace, tells Angular of the waiting values that must not stay behind this one. */
  takeAlong(): void;
  /** Has Angular's pass come by. A value that waits is taken then only if its queue yields. */
  request(): void;
  catchUp(): void;
  commit(): void;
}

/** The frames in a row in which a binding, or a group of them, has had a value. */
export interface Streak {
  first: number;
  last: number;
  /** Of a group: how many streaks of its bindings have begun in this one. */
  members: number;
  /** Of a binding: the streak of its group. */
  group?: Streak;
}

/** Where a value waits. A task adds and deletes itself. */
export interface Queue<T extends Task = Task> {
  add(task: T): void;
  delete(task: T): void;
  /** Whether a check that comes by the binding takes its waiting value. */
  yieldsToCheck?(task: T): boolean;
}

export function needsRender({ kind }: Task): boolean {
  return kind !== 'direct';
}
