import type { ChangeDetectorRef } from '@angular/core';

/**
 * Work for the scheduler. A batch goes through the stages together, so that no view is checked
 * before every value of the frame is in place.
 */
export interface Task {
  /** A batch runs in this order. Bindings count up as they are made, which puts parents first. */
  readonly order: number;
  /** The detector of the component whose template holds the task's binding, if it needs one. */
  readonly detector?: ChangeDetectorRef;
  /** Takes the newest state. */
  commit?(): void;
  /** Checks the task's own view. */
  render?(): void;
  /** Does what a batch shares, or what needs the views to be current. */
  finish?(): void;
}

/** The `order` of a task that follows all the bindings in its batch. */
export const LAST = 1e15;
