import type { ChangeDetectorRef, Injector } from '@angular/core';
import type { Kind } from '../scheduling/task';
import type { Feed } from '../sources/feed';

/** What puts a binding's state on the page. Each pipe, directive and function has one of its own. */
export interface Presenter {
  readonly kind: Kind;
  /** That of the node that the binding is written on, or of the class that made it. */
  readonly injector: Injector;
  /** That of the component that holds the binding. */
  readonly detector: ChangeDetectorRef | null;

  /** The binding has a new feed. Any signals of that are the presenter's to poll. */
  follow(feed: Feed): void;
  /** The feed may have news. It is for a presenter that must hear of it before the commit. */
  receive?(): void;
  /** Has Angular's next pass call the binding's `catchUp`, or calls that now if it needs no pass. */
  request(): void;
  /** Has a template read the binding again. Only a pipe has it. */
  reread?(): void;
  /** The binding has committed a state. */
  show(hasChangedValue: boolean): void;
  /** Names the binding in a development message. */
  describe(): string;

  // What boundaries and paces ask.

  /** The nodes that it shows, if they are not simply the one that it is written on. */
  readonly nodes?: Node[];
  /** Whether it has something of its own to show while pending, such as an initial value. */
  readonly showsWait?: boolean;
  /** Whether it has something of its own to show for a failure. */
  readonly showsFailure?: boolean;
  /** Whether the old value is to stay while a new source or request is pending. */
  readonly keepsValue?: boolean;
  /** What it threw on taking a value from a sound source. */
  fault?: { error: unknown };
}
