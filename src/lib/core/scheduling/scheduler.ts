import { inject, Injectable } from '@angular/core';
import { AppLink } from '../angular/app-link';
import { CONFIG } from './config';
import { drain } from './drain';
import { Flood } from './flood';
import { IdleQueue } from './idle-queue';
import type { Inspector } from './inspector';
import { LoopLimit } from './loop-limit';
import { needsRender, type Task } from './task';
import { afterTimeout, inMicrotask } from './wait';

/** Microtasks of `'immediate'` work with no timer between them, after which the rest waits for a frame. */
const IMMEDIATE_ROUNDS = 60;

/** Has the queues where values wait, and the tick that shows them. Not API: it can change in any release. */
@Injectable({ providedIn: 'root' })
export class Scheduler {
  /** What `provideRxFrame` was given. */
  readonly config = inject(CONFIG, { optional: true }) ?? {};
  /** The application's own services. */
  readonly app = inject(AppLink);
  /** Whether a value may wait at all. A server paints nothing, so there a wait saves nothing. */
  readonly canDefer: boolean = !this.app.isServer;

  /** Where values wait in a flood. */
  readonly flood: Flood = new Flood(this);
  /** Where values on the `'idle'` strategy wait. */
  readonly idle: IdleQueue = new IdleQueue(this);
  /** Where the values of an endless loop wait. */
  readonly loops: LoopLimit = new LoopLimit(this);
  /** The paces of `rxPace` and `maxFps`, where other values wait. */
  readonly paces: { flush(): void }[] = [];

  /** Numbers the batches that have been opened. A batch is code that runs with no microtask in between. */
  batch = 0;
  /** Set by `rx-frame/devtools`. */
  declare inspector?: Inspector;

  #isBatchOpen = false;
  /** Whether the running `flush` has given Angular anything to render. */
  #hasNotified = false;
  readonly #immediate = new Set<Task>();
  #immediateRounds = 0;

  /** The number of the running batch. `batch` has another one as soon as this is over. */
  openBatch(): number {
    if (!this.#isBatchOpen) {
      this.#isBatchOpen = true;
      this.app.outside(() => inMicrotask(() => this.#endBatch()));
    }
    return this.batch;
  }

  /** Asks for a binding's new value to be shown. */
  schedule(task: Task): void {
    if (needsRender(task)) {
      this.#hasNotified = true;
      this.flood.release();
    }
    if (task.strategy === 'immediate') {
      if (!this.loops.allows(task, this.#immediateRounds + 1, IMMEDIATE_ROUNDS)) return;
      this.#immediate.add(task);
    }
    task.request();
  }

  /**
   * Shows values that have waited: it tells Angular of each, as a quiet value does, and runs one tick.
   * Direct bindings need no tick. They come after it, when their elements have their new children.
   */
  flush(tasks: Task[]): void {
    if (!tasks.length) return;
    if (typeof ngDevMode === 'undefined' || ngDevMode) this.inspector?.noteRender(true);
    this.#hasNotified = false;
    for (const task of tasks) {
      if (needsRender(task)) task.notify();
      else task.takeAlong();
    }
    if (this.#hasNotified) this.app.tick();
    for (const task of tasks) if (!needsRender(task)) task.commit();
    if (typeof ngDevMode === 'undefined' || ngDevMode) this.inspector?.noteRender(false);
  }

  /** Runs a callback of the app's when the running tick is over, so that it is free to change any state. */
  afterTick(callback: () => void): void {
    this.app.outside(() => inMicrotask(() => this.app.attempt(callback)));
  }

  #endBatch(): void {
    this.#isBatchOpen = false;
    this.batch++;
    if (!this.#immediate.size) return;
    if (++this.#immediateRounds === IMMEDIATE_ROUNDS / 2)
      afterTimeout(() => (this.#immediateRounds = 0));
    // Angular has been told of these already. A signal has its value by now, but its readers do not.
    const tasks = drain(this.#immediate).filter(
      (task) => task.isNotified || task.kind === 'signal',
    );
    if (tasks.some(needsRender)) this.app.tick();
    for (const task of tasks) if (!needsRender(task)) task.catchUp();
  }
}
