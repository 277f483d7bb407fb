import { inject, Injectable } from '@angular/core';
import { AppLink } from '../angular/app-link';
import { NodeCounter } from '../angular/node-counter';
import { CONFIG } from './config';
import { drain } from './drain';
import { Flood } from './flood';
import { IdleQueue } from './idle-queue';
import type { Inspector } from './inspector';
import type { Task } from './task';
import { toggle } from './toggle';
import { UserInput } from './user-input';
import { afterTimeout, inMicrotask, nextFrame } from './wait';

/** Microtasks of `'immediate'` work with no timer between them, after which the rest waits for a frame. */
const IMMEDIATE_ROUNDS = 60;

/**
 * Renders the values that are not left to Angular's own scheduler: those that have waited, and those
 * that must not wait even for Angular. Not API: it can change in any release.
 */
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
  readonly idle = new IdleQueue();
  /** The paces of `rxPace` and `maxFps`, where other values wait. */
  readonly paces: { flush(): void }[] = [];
  /** Tells which values answer the user, and so wait nowhere. */
  readonly userInput = new UserInput();

  /** Tells whether a check has made nodes come or go. It stops with the batch. */
  readonly nodes = new NodeCounter();

  /** Numbers the batches that have been opened. A batch is code that runs with no microtask in between. */
  batch = 0;
  /** How many bindings have been made. */
  count = 0;
  /** How many renders led up to the one that is running, each by emitting a value for the next. */
  renderDepth = 0;
  /** Set by `rx-frame/devtools`. */
  declare inspector?: Inspector;

  #isBatchOpen = false;
  readonly #immediate = new Set<Task>();
  #immediateRounds = 0;
  readonly #looping = new Set<Task>();
  readonly #awaitFrame: (on: boolean) => void = toggle(() =>
    this.app.outside(() =>
      nextFrame(() => {
        this.#awaitFrame(false);
        this.render(drain(this.#looping));
      }),
    ),
  );

  /** The number of the running batch. `batch` has another one as soon as this is over. */
  openBatch(): number {
    if (!this.#isBatchOpen) {
      this.#isBatchOpen = true;
      this.app.outside(() => inMicrotask(() => this.#endBatch()));
    }
    return this.batch;
  }

  /** A binding has a value for Angular. Tells whether it may go now; an `'immediate'` loop may not. */
  admit(task: Task, isImmediate: boolean): boolean {
    if (!isImmediate) return true;
    const isLooping = this.#immediateRounds >= IMMEDIATE_ROUNDS;
    if (isLooping) this.breakLoop(task);
    else this.#immediate.add(task);
    return !isLooping;
  }

  /**
   * Leaves to the next frame a binding that gets a value whenever it renders. That is no pending task,
   * or the app would never be stable.
   */
  breakLoop(task: Task): void {
    this.#looping.add(task);
    this.#awaitFrame(true);
  }

  /**
   * Shows the bindings' new values now. All take theirs before Angular checks any view.
   *
   * @param endsTask Whether the caller ends a pending task with this render. Angular stays unstable
   *   after that until its next tick, so a zoneless app gets one even if no view needs it.
   */
  render(tasks: Task[], endsTask = false): void {
    if (!tasks.length) return;
    const { app, nodes } = this;
    if (typeof ngDevMode === 'undefined' || ngDevMode) this.inspector?.noteRender(true);
    this.openBatch();
    const inViews: Task[] = [];
    for (const task of tasks.sort((a, b) => a.order - b.order)) {
      app.attempt(() => task.render() && inViews.push(task));
    }
    for (const task of inViews) nodes.watch(task.nodeToWatch?.());
    const before = nodes.read();
    if (inViews.length || (endsTask && !app.hasZone)) app.tick();
    const hasChangedNodes = nodes.read() !== before;
    // Left to itself, Angular might do what these ask of it after the paint.
    if (inViews.filter((task) => task.afterTick?.(hasChangedNodes)).length) app.tick();
    if (typeof ngDevMode === 'undefined' || ngDevMode) this.inspector?.noteRender(false);
  }

  /** Runs a callback of the app's when the running tick is over, so that it is free to change any state. */
  afterTick(callback: () => void): void {
    this.app.outside(() => inMicrotask(() => this.app.attempt(callback)));
  }

  #endBatch(): void {
    this.#isBatchOpen = false;
    this.batch++;
    this.nodes.stop();
    if (!this.#immediate.size) return;
    if (++this.#immediateRounds === IMMEDIATE_ROUNDS / 2)
      afterTimeout(() => (this.#immediateRounds = 0));
    this.render(drain(this.#immediate));
  }
}
