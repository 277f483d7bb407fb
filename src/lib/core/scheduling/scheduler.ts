import { inject, Injectable, PLATFORM_ID, untracked } from '@angular/core';
import { AngularLink } from '../angular/angular-link';
import { Batch } from './batch';
import { Clock } from './clock';
import { CONFIG } from './config';
import type { Inspector } from './inspector';
import { LoopGuard } from './loop-guard';
import { Queue } from './queue';
import type { RxStrategy } from './strategy';
import type { Task } from './task';
import { toggle } from './toggle';
import { afterTimeout, inMicrotask } from './wait';

/** Milliseconds of idle work between two chances for input and frames. */
const SLICE = 10;

/**
 * Brings an application's queued tasks to the page: along with a render of Angular's if one comes,
 * and otherwise in a render of our own, when the clock says. Not API: it can change in any release.
 */
@Injectable({ providedIn: 'root' })
export class Scheduler {
  /** What `provideRxFrame` was given. */
  readonly config = inject(CONFIG, { optional: true }) ?? {};
  /** Whether the app is rendering on a server. */
  readonly server = inject(PLATFORM_ID) === 'server';
  /** How many bindings have been made. */
  count = 0;
  /** Counts the renders, Angular's and our own, so that each has a number. */
  renders = 0;

  /** Whatever puts values off. It is `null` where nothing may be put off, as on a server. */
  readonly paces: { flush(): void }[] | null = this.server ? null : [];

  /** Set by `rx-frame/devtools`. */
  declare inspector?: Inspector;

  /** Our dealings with Angular. */
  readonly angular = new AngularLink();
  /** The tasks that are on their way to the page. */
  readonly batch = new Batch(this.angular);

  readonly #queue = new Queue();
  readonly #loops = new LoopGuard(this.angular);
  readonly #clock: Clock = new Clock((isFrame) =>
    this.angular.behindAngular(() => this.#renderFrame(isFrame)),
  );
  readonly #awaitSlice = toggle(() =>
    afterTimeout(this.angular.behindAngular(() => this.render(() => this.#renderSlice()))),
  );
  readonly #awaitMicrotask: (on: boolean) => void = toggle(() => {
    const run = (): void => {
      this.#awaitMicrotask(false);
      this.render();
    };
    // Angular counts notifications in the microtask after a tick towards NG0103, and it has one
    // count for all of a server's requests.
    this.angular.outside(() => inMicrotask(this.server ? () => inMicrotask(run) : run));
    return () => {};
  });

  /** A render of our own is followed by `settling`, until its microtasks have run. */
  #phase: 'resting' | 'rendering' | 'settling' = 'resting';

  constructor() {
    this.angular.onStable(() => this.#endBreath());
    this.angular.watch.listen({
      beforeTick: () => this.#beforeTick(),
      beforePass: () => this.#beforePass(),
      afterPass: () => this.#afterPass(),
      afterTick: () => this.afterTick(),
    });
  }

  /** Whether a render of our own is running. */
  get isRendering(): boolean {
    return this.#phase === 'rendering';
  }

  /** Whether it is running outside any tick, so that tasks check their own views and no others. */
  get isCheckingLocally(): boolean {
    return this.isRendering && !this.angular.watch.tick;
  }

  // Queueing.

  /** Queues a task, unless it is in that lane already. */
  schedule(task: Task, strategy: RxStrategy): void {
    const joins = this.angular.watch.isRendering && this.#mayJoin(task, strategy);
    // A task that Angular's render does not come by follows it at once. A server paints nothing,
    // and a wait there would let an endless source delay the response.
    const isUrgent = this.server || (joins && !this.isCheckingLocally);
    if (this.#queue[isUrgent ? 'immediate' : strategy].add(task).size === 1) this.#arm();
    if (joins) untracked(() => task.join?.());
  }

  /** Takes a task off the queue. */
  drop(task: Task): void {
    const wasLast = this.#queue.delete(task);
    if (this.batch.delete(task) || wasLast) this.#arm();
  }

  /** Commits a task ahead of the queue, in a render. */
  advance(task: Task): void {
    this.#queue.delete(task);
    untracked(() => this.batch.commit(task));
  }

  /** Asks for a callback for each kind of work that waits, and for none besides. */
  #arm(): void {
    if (this.isRendering) return;
    const { angular } = this;
    const { frame, immediate, idle } = this.#queue;
    const clock = this.#clock;
    if (this.#phase === 'settling' || immediate.size) this.#awaitMicrotask(true);
    if (this.#phase === 'settling') return;
    // A flood holds one task throughout. On a server, only an echo is left to a frame.
    const holdsForFrame = frame.size + clock.streak > 0 && !clock.isBreathing && !this.server;
    angular.holdStability(holdsForFrame || immediate.size + idle.size + this.batch.size > 0);
    angular.outside(() => {
      clock.set(this.#valuesWait);
      this.#awaitSlice(idle.size > 0);
    });
  }

  get #valuesWait(): boolean {
    return this.#queue.frame.size + this.batch.size > 0;
  }

  #endBreath(): void {
    if (!this.#clock.isBreathing) return;
    this.#clock.isBreathing = false;
    // Not at once, or later subscribers of `isStable` would hear the two changes out of order.
    this.angular.outside(() => inMicrotask(() => this.#arm()));
  }

  // Renders of our own.

  /** Renders everything that is queued or paced, now. */
  flush(): void {
    for (const pace of this.paces ?? []) pace.flush();
    this.#queue.leaveToFrame(this.#queue.idle);
    this.#renderFrame(false);
    this.render();
  }

  #renderFrame(isFrame: boolean): void {
    this.#clock.ring(isFrame, this.#valuesWait);
    this.render(() => this.#commit(this.#queue.takeAll()));
  }

  #renderSlice(): boolean {
    // Asked for first, the next timer's minimum delay passes while this slice works.
    this.#awaitSlice(false);
    this.angular.outside(() => this.#awaitSlice(true));
    this.angular.tickIfDue();
    const end = performance.now() + SLICE;
    for (const task of this.#queue.idle) {
      this.advance(task);
      this.angular.guard(() => task.render?.());
      if (performance.now() > end) break;
    }
    return true;
  }

  /**
   * Shows what `begin` commits, and then what that causes. A microtask has only the latter.
   *
   * @param begin Tells whether it has committed anything.
   */
  render(begin?: () => boolean): void {
    const { angular, batch } = this;
    if (this.isRendering || angular.watch.isRendering || angular.isDestroyed) return;
    if (typeof ngDevMode === 'undefined' || ngDevMode) this.inspector?.noteRender(true);
    this.#phase = 'rendering';
    this.renders++;
    if (begin || this.server) this.#loops.beginTask();
    // Writing to elements runs none of the app's code, so it leaves no microtask to wait for.
    let hasRunApp = false;
    angular.guard(() => {
      angular.noteZoneTick();
      let hasWork = begin?.() || this.#commitSequel();
      while (hasWork) {
        hasRunApp ||= batch.size > 0 || angular.watch.isTickDue;
        batch.show();
        hasWork = this.#commitSequel();
      }
    });
    this.#queue.leaveToFrame(this.#queue.immediate);
    this.#phase = hasRunApp ? 'settling' : 'resting';
    if (!hasRunApp) this.#loops.endSpell();
    angular.endChecks();
    if (typeof ngDevMode === 'undefined' || ngDevMode) this.inspector?.noteRender(false);
    this.#arm();
  }

  /** Commits what a render has caused, and tells whether anything is left to show. */
  #commitSequel(): boolean {
    return this.#loops.hasRoundsLeft && (this.#commitAlong() || this.batch.size > 0);
  }

  /** Commits tasks that have left the queue, and tells whether there were any. */
  #commit(tasks: Task[]): boolean {
    if (!tasks.length) return false;
    if (this.isRendering) this.#loops.noteRound(tasks);
    const commit = (task: Task): void => this.batch.commit(task);
    tasks.forEach(commit);
    // The boundaries that have just heard of them.
    if (this.#queue.immediate.size) this.#queue.take().forEach(commit);
    return true;
  }

  // Going along with Angular.

  /** Commits what may go along with the running render. A value that has gone brings its guards. */
  #commitAlong(): boolean {
    const queue = this.#queue;
    if (!queue.frame.size && !queue.immediate.size) return false;
    const isClosing = [...queue.frame].some((task) => task.isClosing?.());
    return this.#commit(queue.take((task) => this.#letsGo(task, isClosing)));
  }

  /** A check that the app calls takes every value. Any other render may be one of a flood. */
  #letsGo(task: Task, outOfTurn = false): boolean {
    if (!this.isRendering && this.angular.watch.tick !== 'scheduled') return true;
    return !this.#loops.isEcho(task) && (this.#clock.letsGo(task, this.renders) || outOfTurn);
  }

  /** Whether news that comes in the middle of a render can be shown by it. */
  #mayJoin(task: Task, strategy: RxStrategy): boolean {
    if (strategy === 'idle' || this.#loops.isTickFull) return false;
    return this.isCheckingLocally || strategy === 'immediate' || this.#letsGo(task);
  }

  #beforeTick(): void {
    if (!this.isRendering) this.renders++;
    this.#loops.beginTick();
    untracked(() => {
      this.#commitAlong();
      this.batch.mark(true);
    });
    // A tick with no view to check has no pass.
    this.#endPass();
  }

  #beforePass(): void {
    if (this.isCheckingLocally) return;
    if (!this.angular.watch.tick) this.renders++;
    this.#goAlong();
  }

  #afterPass(): void {
    // What a hook has emitted makes a tick pass again, before its after-render hooks.
    if (this.angular.watch.tick) this.#goAlong();
    this.#endPass();
  }

  /** Sees to what a tick has left behind. */
  protected afterTick(): void {
    // What an after-render hook has emitted to an element makes no pass, and is written now.
    if (!this.isRendering) untracked(() => this.#commit(this.#queue.take()));
    // A promise that the tick has settled shows in the same task, as it does with `async`.
    this.#awaitMicrotask(true);
  }

  #goAlong(): void {
    if (this.#loops.isTickFull) return;
    untracked(() => {
      if (!this.#commitAlong()) return;
      this.#loops.noteRoundInTick();
      this.batch.mark(!this.angular.watch.tick);
    });
  }

  #endPass(): void {
    if (this.isRendering) return;
    this.batch.dropFinished();
    this.#arm();
  }
}
