import type { ChangeDetectorRef } from '@angular/core';

/**
 * Work for the scheduler. A batch is committed as a whole, so that no view is checked before every
 * value is in place. Then either Angular checks the views (`mark`) or the tasks do (`render`).
 */
export interface Task {
  /** A batch runs in this order. Bindings count up as they are made, which puts parents first. */
  readonly order: number;
  /** For the `LoopGuard`: the last spell of work in which it was rendered. */
  spell?: number;
  /** The detector of the view that holds the task's binding, if a check is what shows it. */
  readonly detector?: ChangeDetectorRef;
  /** Whether the task's owner is gone. */
  readonly isDestroyed?: boolean;
  /** Whether its news is one more value like the last, which a flood may put off. */
  isRoutine?(): boolean;
  /** Whether its value has gone, as a user does at a logout. It may be a guard, or be under one. */
  isClosing?(): boolean;
  /** Its news came during a render, which may be yet to reach it. */
  join?(): void;
  /** Takes the newest state. */
  commit?(): void;
  /** Whether anything is left to do after the commit. */
  isUnfinished?(): boolean;
  /** Has Angular's coming pass show the committed state. `isFirst` if no pass has gone before it. */
  mark?(isFirst: boolean): void;
  /** Shows the committed state by itself, unless Angular has. */
  render?(): void;
  /** Does what a batch shares, or what needs the views to be current. */
  finish?(): void;
}

/** The `order` of a task that follows all the bindings in its batch. */
export const LAST = 1e15;
