import type { AngularLink } from '../angular/angular-link';
import type { Task } from './task';

/** Batches of our own in one task, after which the rest waits for a frame. */
const ROUNDS = 60;
/** Batches that go along with one tick. Angular gives up after ten passes. */
const ROUNDS_IN_TICK = 5;

/** Keeps a binding that emits whenever it renders from hanging the page. */
export class LoopGuard {
  readonly #angular: AngularLink;
  /** Numbers the spells of work: a render of our own, with the microtasks that follow it. */
  #spell = 1;
  #rounds = 0;
  #roundsInTick = 0;

  constructor(angular: AngularLink) {
    this.#angular = angular;
  }

  // In renders of our own.

  get hasRoundsLeft(): boolean {
    return this.#rounds < ROUNDS;
  }

  beginTask(): void {
    this.#rounds = 0;
  }

  noteRound(tasks: Task[]): void {
    for (const task of tasks) task.spell = this.#spell;
    // A loop can run through Angular's microtasks too, so only a new task ends the count.
    if (++this.#rounds === ROUNDS / 2)
      this.#angular.outside(() => setTimeout(() => this.beginTask()));
  }

  /** Whether a task has news again in the spell that rendered it. In a tick, the rounds see to that. */
  isEcho(task: Task): boolean {
    return task.spell === this.#spell && !this.#angular.watch.tick;
  }

  endSpell(): void {
    this.#spell++;
  }

  // In Angular's ticks.

  get isTickFull(): boolean {
    return !!this.#angular.watch.tick && this.#roundsInTick >= ROUNDS_IN_TICK;
  }

  beginTick(): void {
    this.#roundsInTick = 0;
  }

  noteRoundInTick(): void {
    this.#roundsInTick++;
  }
}
