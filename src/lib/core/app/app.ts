import {
  ApplicationRef,
  inject,
  Injectable,
  NgZone,
  PendingTasks,
  PLATFORM_ID,
  untracked,
} from '@angular/core';
import { CONFIG } from '../config';
import type { Inspector } from '../inspector';
import { attempt } from './errors';
import { inMicrotask } from './timers';

/** What the library has of one application. Two apps on a page, or two requests on a server, share nothing. */
@Injectable({ providedIn: 'root' })
export class App {
  readonly ref = inject(ApplicationRef);
  readonly injector = this.ref.injector;
  readonly zone = inject(NgZone);
  readonly pendingTasks = inject(PendingTasks);
  /** What `provideRxFrame` was given. */
  readonly config = inject(CONFIG, { optional: true }) ?? {};
  readonly isServer = inject(PLATFORM_ID) === 'server';
  /** Set by `rx-frame/testing`, under which no value waits. */
  declare readonly isTesting?: boolean;
  /** Set by `rx-frame/devtools`. */
  declare inspector?: Inspector;
  /** Numbers the batches. A batch is code that runs with no microtask in between, as one update of a store does. */
  batch = 0;
  /** How many renders led up to the one that is running, each by emitting a value for the next. */
  declare round?: number;
  /** The batch in which a binding last reported each error. */
  readonly reportedIn = new WeakMap<object, number>();
  #isBatchOpen = false;

  /** Gives the number of the running batch, and has `batch` change when that is over. */
  openBatch(): number {
    if (!this.#isBatchOpen) {
      this.#isBatchOpen = true;
      this.outside(() =>
        inMicrotask(() => {
          this.#isBatchOpen = false;
          this.batch++;
        }),
      );
    }
    return this.batch;
  }

  /** Runs `work` outside Angular's zone and any reactive context. */
  outside<T>(work: () => T): T {
    return untracked(() => this.zone.runOutsideAngular(work));
  }

  /** Runs a callback when the running tick is over, so that it is free to change any state. */
  afterTick(callback: () => void): void {
    this.outside(() => inMicrotask(() => attempt(this, callback)));
  }
}
