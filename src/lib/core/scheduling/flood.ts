import { inject, NgZone } from '@angular/core';
import { AppLink } from '../angular/app-link';
import { drain } from './drain';
import { FloodDetector } from './flood-detector';
import type { Task, DeferralQueue } from './task';
import type { UserInput } from './user-input';

/** What a flood needs of the `Scheduler`. */
interface Scheduling {
  readonly batch: number;
  readonly userInput: UserInput;
  openBatch(): number;
  render(tasks: Task[], endsTask: boolean): void;
}

/** In a flood, keeps the values of the bindings that cause it until the next frame. */
export class Flood implements DeferralQueue {
  readonly #app = inject(AppLink);
  readonly detector = new FloodDetector(this.#app, () => this.render());
  readonly #scheduler: Scheduling;
  readonly #waiting = new Set<Task>();
  readonly #holdStability = this.#app.pendingTask();
  /** The last batch that is known to have had a value. */
  #lastBatch = -1;
  /** The batch that the waiting values last left in. Its later values go with them. */
  #releasedIn = -1;

  // Since the last frame:
  #hasReleased = false;
  #hasReleasedForFalsy = false;
  #hasFalsyValue = false;
  /** The bindings that have shown a value before the frame, and in which batch. */
  readonly #early = new Map<Task, number>();

  constructor(scheduler: Scheduling) {
    this.#scheduler = scheduler;
  }

  /** Whether a binding's new value is to wait for the frame. */
  defers(task: Task): boolean {
    const { detector } = this;
    const { batch } = this.#scheduler;
    // Telling batches apart takes a microtask for each, which most of a flood's can do without.
    if (batch !== this.#lastBatch && (!detector.isBusy || this.#early.size)) {
      this.#lastBatch = this.#scheduler.openBatch();
      detector.noteBatch();
    }
    const isBusy = detector.noteValue(task);
    if (!detector.isFlood) return false;

    const mayWait = isBusy && !task.isUrgent;
    const { turnsFalsy } = task;
    if (turnsFalsy || !mayWait) this.releaseEarly(turnsFalsy);
    if (!mayWait || (batch === this.#releasedIn && this.#takeEarlyTurn(task))) return false;
    this.#hasFalsyValue ||= turnsFalsy;
    this.#waiting.add(task);
    this.#holdStability(true);
    return true;
  }

  /**
   * Sends the waiting values to Angular with one that does not wait, so that an `@if` on any of them
   * closes before its body is read. That happens once a frame, and once more for a falsy value.
   */
  releaseEarly(isFalsy: boolean): void {
    if (!this.detector.isFlood || (isFalsy ? this.#hasReleasedForFalsy : this.#hasReleased)) return;
    this.#hasReleased = true;
    this.#hasReleasedForFalsy = isFalsy;
    this.#releasedIn = this.#scheduler.openBatch();
    for (const task of [...this.#waiting]) if (this.#takeEarlyTurn(task)) task.notifyAngular();
  }

  /**
   * A check takes the newest value, but Angular's ticks do so once a frame. Nothing says whether a
   * check is part of a tick. One that comes straight after the emission is not, unless zone.js began it.
   */
  yieldsToCheck(task: Task): boolean {
    const isCalledByApp = this.#lastBatch === this.#scheduler.batch && !NgZone.isInAngularZone();
    return this.#takeEarlyTurn(task) || isCalledByApp || this.#hasFalsyValue;
  }

  forget(task: Task): void {
    if (this.#waiting.delete(task) && !this.#waiting.size) this.#holdStability(false);
  }

  /** Shows the waiting values. */
  render(): void {
    const tasks = drain(this.#waiting);
    if (this.detector.isFlood) this.#scheduler.userInput.listen();
    this.#early.clear();
    // What the hooks of this render emit belongs in the same paint.
    if (tasks.length) this.#releasedIn = this.#scheduler.openBatch();
    this.#holdStability(false);
    this.#scheduler.render(tasks, true);
    this.#hasReleased = this.#hasReleasedForFalsy = this.#hasFalsyValue = false;
  }

  /** A binding may render once before the frame, and once more with a falsy value. */
  #takeEarlyTurn(task: Task): boolean {
    const batch = this.#scheduler.openBatch();
    if (!this.#early.has(task)) this.#early.set(task, batch);
    return (
      this.#early.get(task) === batch || (this.#hasReleasedForFalsy && batch === this.#releasedIn)
    );
  }
}
