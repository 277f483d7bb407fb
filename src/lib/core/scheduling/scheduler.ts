import { inject, Injectable, PLATFORM_ID, untracked } from '@angular/core';
import { AngularLink } from '../angular/angular-link';
import { Batch } from './batch';
import { Clock } from './clock';
import { CONFIG } from './config';
import type { Inspector } from './inspector';
import { Queue } from './queue';
import type { RxStrategy } from './strategy';
import type { Task } from './task';
import { toggle } from './toggle';
import { afterTimeout } from './wait';

/** Milliseconds of idle work between two chances for input and frames. */
const SLICE = 10;
/** Batches of our own in one task, after which the rest waits for a frame. */
const ROUNDS = 60;
/** Batches that go along with one tick. Angular gives up after ten passes. */
const ROUNDS_IN_TICK = 5;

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
  readonly angular: AngularLink = new AngularLink({
    beforeTick: () => this.#beforeTick(),
    beforePass: () => this.#beforePass(),
    afterPass: () => this.#afterPass(),
    afterTick: () => this.afterTick(),
  });
  /** The tasks that are on their way to the page. */
  readonly batch: Batch = new Batch(this.angular);

  readonly #queue = new Queue();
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
    this.angular.outside(() => queueMicrotask(this.server ? () => queueMicrotask(run) : run));
    return () => {};
  });

  /** A render of our own is followed by `settling`, until its microtasks have run. */
  #phase: 'resting' | 'rendering' | 'settling' = 'resting';
  /** What we have rendered since we last rested. News of it waits, so that no echo can loop. */
  readonly #rendered = new Set<Task>();
  #rounds = 0;
  #roundsInTick = 0;

  constructor() {
    this.angular.onStable(() => this.#endBreath());
  }

  /** Whether a render of our own is running. */
  get isRendering(): boolean {
    return this.#phase === 'rendering';
  }

  /** Whether it is running outside any tick, so that tasks check their own views and no others. */
  get isCheckingLocally(): boolean {
    return this.isRendering && !this.angular.watch.tick;
  }

  /** Queues a task, unless it is in that lane already. */
  schedule(task: Task, strategy: RxStrategy): void {
    const joins = this.#mayJoin(task, strategy);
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

  /** Renders everything that is queued or paced, now. */
  flush(): void {
    for (const pace of this.paces ?? []) pace.flush();
    this.#queue.leaveToFrame(this.#queue.idle);
    this.#renderFrame(false);
    this.render();
  }

  // Going along with Angular.

  #beforeTick(): void {
    if (!this.isRendering) this.renders++;
    this.#roundsInTick = 0;
    untracked(() => {
      this.#commit((task) => this.#letsGo(task));
      this.batch.mark(true);
    });
    // A tick with no view to check has no pass.
    this.#endPass();
  }

  #beforePass(): void {
    if (!this.isRendering && !this.angular.watch.tick) this.renders++;
    this.#goAlong();
  }

  #afterPass(): void {
    // What a hook has emitted makes a tick pass again, before its after-render hooks.
    if (this.angular.watch.tick) this.#goAlong();
    this.#endPass();
  }

  #endPass(): void {
    if (this.isRendering) return;
    this.batch.dropFinished();
    this.#arm();
  }

  /** Sees to what a tick has left behind. */
  protected afterTick(): void {
    // What an after-render hook has emitted to an element makes no pass, and is written now.
    if (!this.isRendering) untracked(() => this.#commit(() => false));
    // A promise that the tick has settled shows in the same task, as it does with `async`.
    this.#awaitMicrotask(true);
  }

  #goAlong(): void {
    const { tick } = this.angular.watch;
    if (this.#isTickFull || this.isCheckingLocally) return;
    untracked(() => {
      if (!this.#commit((task) => this.#letsGo(task))) return;
      this.#roundsInTick++;
      this.batch.mark(!tick);
    });
  }

  get #isTickFull(): boolean {
    return !!this.angular.watch.tick && this.#roundsInTick >= ROUNDS_IN_TICK;
  }

  /** Whether news that comes now can be shown by a render that is running. */
  #mayJoin(task: Task, strategy: RxStrategy): boolean {
    if (!this.angular.watch.isRendering || strategy === 'idle' || this.#isTickFull) return false;
    return this.isCheckingLocally || strategy === 'immediate' || this.#letsGo(task);
  }

  /** A check that the app calls takes every value. Any other render may be one of a flood. */
  #letsGo(task: Task): boolean {
    if (!this.isRendering && this.angular.watch.tick !== 'scheduled') return true;
    // Within a tick, it is the count of rounds that stops an echo.
    const isEcho = this.#rendered.has(task) && !this.angular.watch.tick;
    return !isEcho && this.#clock.letsGo(task, this.renders);
  }

  /** Commits the immediate tasks and the accepted ones, and tells whether there were any. */
  #commit(accepts: (task: Task) => boolean): boolean {
    const tasks = this.#queue.take(accepts);
    if (!tasks.length) return false;
    // A loop can run through Angular's microtasks too, so only a new task ends the count.
    if (this.isRendering && ++this.#rounds === ROUNDS / 2)
      this.angular.outside(() => setTimeout(() => (this.#rounds = 0)));
    const commit = (task: Task): void => {
      if (this.isRendering) this.#rendered.add(task);
      this.batch.commit(task);
    };
    tasks.forEach(commit);
    // The boundaries that have just heard of them.
    this.#queue.take().forEach(commit);
    return true;
  }

  // Renders of our own.

  /** Shows what `begin` commits, and then what that causes. A microtask has only the latter. */
  render(begin?: () => boolean): void {
    const { angular, batch } = this;
    if (this.isRendering || angular.watch.isRendering || angular.isDestroyed) return;
    if (typeof ngDevMode === 'undefined' || ngDevMode) this.inspector?.noteRender(true);
    this.#phase = 'rendering';
    this.renders++;
    if (begin || this.server) this.#rounds = 0;
    let hasShown = false;
    angular.guard(() => {
      angular.noteZoneTick();
      const commit = (): boolean => this.#commit((task) => this.#letsGo(task)) || batch.size > 0;
      for (
        let hasWork = begin?.();
        hasWork || (this.#rounds < ROUNDS && commit());
        hasWork = false
      ) {
        batch.show();
        hasShown = true;
      }
    });
    this.#queue.leaveToFrame(this.#queue.immediate);
    this.#phase = hasShown ? 'settling' : 'resting';
    if (this.#phase === 'resting') this.#rendered.clear();
    angular.endChecks();
    if (typeof ngDevMode === 'undefined' || ngDevMode) this.inspector?.noteRender(false);
    this.#arm();
  }

  #renderFrame(isFrame: boolean): void {
    this.#clock.ring(isFrame, this.#valuesWait);
    this.render(() => this.#commit(() => true));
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

  get #valuesWait(): boolean {
    return this.#queue.frame.size + this.batch.size > 0;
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

  #endBreath(): void {
    if (!this.#clock.isBreathing) return;
    this.#clock.isBreathing = false;
    // Not at once, or later subscribers of `isStable` would hear the two changes out of order.
    this.angular.outside(() => queueMicrotask(() => this.#arm()));
  }
}
