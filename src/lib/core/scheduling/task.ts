/** A binding, as the scheduler sees it. */
export interface Task {
  /** Bindings count up as they are made, which puts parents first. */
  readonly order: number;
  /** Whether its new value must not wait, as a first value must not. */
  readonly isUrgent: boolean;
  /** Whether its new value is falsy and the shown one is not, so that an `@if` may be closing. */
  readonly turnsFalsy: boolean;
  /** For the `FloodDetector`. */
  streak?: Streak;
  /** The same for all the bindings of one component class. */
  groupKey(): object | undefined;
  /** Tells Angular of its new value. */
  notifyAngular(): void;
  /** Marks the view around it for a check, if it has a view of its own. For specs. */
  markHost?(): void;
  /** Takes its new value, and tells whether that takes a tick to show. */
  render(): boolean;
  /** A node of its view, if it needs to hear whether the tick after `render` makes nodes come or go. */
  nodeToWatch?(): Node | undefined;
  /** That tick is over. Tells whether the binding needs another. */
  afterTick?(hasChangedNodes: boolean): boolean;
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

/** Where a deferred value waits: a flood, a pace, or the idle queue. */
export interface DeferralQueue<T extends Task = Task> {
  /** Whether a check that comes by the binding anyway takes its value. */
  yieldsToCheck?(task: T): boolean;
  /** The value waits no more. */
  forget(task: T): void;
}
