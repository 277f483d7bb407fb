import {
  ApplicationRef,
  ErrorHandler,
  inject,
  Injectable,
  Injector,
  NgZone,
  PendingTasks,
  PLATFORM_ID,
  untracked,
} from '@angular/core';
import { CONFIG, NEXT_FRAME } from './config';
import { forkRenderZone } from './render-zone';
import type { RxStrategy } from './strategy';
import type { Task } from './task';
import { toggle } from './toggle';
import { afterTimeout, nextFrame } from './wait';

/** Milliseconds of idle work between two chances for input and frames. */
const SLICE = 10;
/** Rounds of immediate work in one task, after which the rest waits for a frame. Angular's limit is 100. */
const ROUNDS = 60;

/** An application's queues of work, one for each strategy. Not API: it can change in any release. */
@Injectable({ providedIn: 'root' })
export class Scheduler {
  /** What `provideRxFrame` was given. */
  readonly config = inject(CONFIG, { optional: true }) ?? {};
  /** Whether the app is rendering on a server. */
  readonly server = inject(PLATFORM_ID) === 'server';
  /** How many bindings have been made. */
  count = 0;
  /** Whether queued work is being run. */
  running = false;

  // `ErrorHandler` and `ApplicationRef` are looked up late, as they may depend on a binding.
  readonly #injector = inject(Injector);
  #app: ApplicationRef | undefined;
  readonly #pendingTasks = inject(PendingTasks);
  readonly #ngZone = inject(NgZone);
  readonly #nextFrame = inject(NEXT_FRAME, { optional: true }) ?? nextFrame;
  readonly #zone = forkRenderZone(this.#ngZone);

  readonly #frame = new Set<Task>();
  readonly #immediate = new Set<Task>();
  readonly #idle = new Set<Task>();
  #rounds = 0;
  /** What `once` has run in this stage, and whether it went well. */
  readonly #done = new Map<unknown, boolean>();

  readonly #holdStability = toggle(() => this.#pendingTasks.add());
  readonly #awaitSlice = toggle(() => afterTimeout(() => this.#run(() => this.#runSlice())));
  readonly #awaitFrame = toggle(() => this.#nextFrame(() => this.#run(() => this.#runFrame())));

  /** Queues a task, unless it is in that queue already. */
  schedule(task: Task, strategy: RxStrategy): void {
    // A server paints nothing, and a wait there would let an endless source delay the response.
    const queue =
      this.server || strategy === 'immediate'
        ? this.#immediate
        : strategy === 'idle'
          ? this.#idle
          : this.#frame;
    if (queue.add(task).size === 1 && !this.running) this.#arm();
  }

  /** Takes a task off the queues. */
  drop(task: Task): void {
    for (const queue of [this.#frame, this.#immediate, this.#idle]) {
      if (queue.delete(task) && !queue.size && !this.running) this.#arm();
    }
  }

  /** Runs everything that is queued, now. */
  flush(): void {
    this.#run(() => this.#runFrame());
    this.#run(() => this.#runBatch(this.#idle));
  }

  /** Runs `work` unless this stage has done so for `key`, and tells whether it went well. */
  once(key: unknown, work: () => void): boolean {
    if (!this.#done.has(key)) this.#done.set(key, this.guard(work));
    return this.#done.get(key)!;
  }

  /**
   * Has Angular render now what it has marked, where it would wait until after the paint. With
   * zone.js this would check the whole app, and a server paints nothing: those keep Angular's timing.
   */
  tick(): void {
    if (this.#zone || this.server) return;
    this.once(this, () => {
      // Angular has a task of its own from here on. In development, ending ours after the tick
      // would look to it like a loop, and the hundredth time it would throw NG0103.
      if (typeof ngDevMode === 'undefined' || ngDevMode) this.#holdStability(false);
      (this.#app ??= this.#injector.get(ApplicationRef)).tick();
    });
  }

  /** Runs work that may create views, reports what it throws, and tells whether it went well. */
  guard(work: () => void): boolean {
    try {
      untracked(this.#zone ? () => this.#zone!.run(work) : work);
      return true;
    } catch (error) {
      this.report(error);
      return false;
    }
  }

  /** Hands an error to `ErrorHandler`, and never throws. */
  report(error: unknown): void {
    try {
      this.outside(() => this.#injector.get(ErrorHandler).handleError(error));
    } catch (handlerError) {
      console.error(handlerError);
    }
  }

  /** Runs `work` outside Angular's zone and any reactive context. */
  outside<T>(work: () => T): T {
    return untracked(() => this.#ngZone.runOutsideAngular(work));
  }

  /** Runs a frame or a slice, and then the immediate work. A microtask has only the latter. */
  #run(work?: () => void): void {
    if (this.running) return;
    this.running = true;
    this.guard(() => {
      work?.();
      if (work || this.server) this.#rounds = 0;
      while (this.#immediate.size && this.#rounds < ROUNDS) {
        // A loop can run through Angular's microtasks too, so only a new task ends the count.
        if (++this.#rounds === ROUNDS / 2) this.outside(() => setTimeout(() => (this.#rounds = 0)));
        this.#runBatch(this.#immediate);
      }
    });
    for (const task of this.#immediate) this.#frame.add(task);
    this.#immediate.clear();
    this.running = false;
    this.#arm();
  }

  #runFrame(): void {
    this.#awaitFrame(false);
    // What Angular has pending goes first, as it may remove views that we would check. After a
    // tick it also takes a microtask to end our task, not a timer and a frame of its own, which
    // cost as much as a small batch. In development, a tick would check the whole app.
    if (typeof ngDevMode !== 'undefined' && !ngDevMode) this.tick();
    this.#runBatch(this.#frame);
  }

  #runBatch(queue: Set<Task>): void {
    const batch = [...queue];
    if (batch.length > 1) batch.sort((a, b) => a.order - b.order);
    queue.clear();
    this.#runStage(batch, 'commit');
    this.#runStage(batch, 'render');
    this.#runStage(batch, 'finish');
  }

  #runSlice(): void {
    // Asked for first, the next timer's minimum delay passes while this slice works.
    this.#awaitSlice(false);
    this.#arm();
    const end = performance.now() + SLICE;
    const batch: Task[] = [];
    for (const task of this.#idle) {
      this.#idle.delete(task);
      batch.push(task);
      this.#runStage([task], 'commit');
      this.#runStage([task], 'render');
      if (performance.now() > end) break;
    }
    this.#runStage(batch, 'finish');
  }

  #runStage(batch: Task[], stage: 'commit' | 'render' | 'finish'): void {
    for (const task of batch) {
      try {
        task[stage]?.();
      } catch (error) {
        this.report(error);
      }
    }
    if (this.#done.size) this.#done.clear();
  }

  /** Asks for a callback for each queue with work, and for none besides. */
  #arm(): void {
    this.outside(() => {
      const run = (): void => this.#run();
      // Angular counts notifications in the microtask after a tick towards NG0103, and it has one
      // count for all of a server's requests.
      if (this.#immediate.size) queueMicrotask(this.server ? () => queueMicrotask(run) : run);
      this.#awaitFrame(this.#frame.size);
      this.#awaitSlice(this.#idle.size);
      // On a server, only a binding that emits on every render is left to a frame.
      this.#holdStability(
        this.#immediate.size || this.#idle.size || (this.#frame.size && !this.server),
      );
    });
  }
}
