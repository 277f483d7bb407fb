import { inject } from '@angular/core';
import type { Binding } from '../core/binding/binding';
import type { Pace } from '../core/binding/scope';
import { Scheduler } from '../core/scheduling/scheduler';
import { Activities } from './activity';
import { Companions } from './companions';
import { Rate } from './rate';
import { UserInput } from './user-input';

/** What `maxFps` and `rxPace` share: which values never wait, and which go along with those. */
export abstract class BasePace implements Pace {
  protected readonly scheduler = inject(Scheduler);
  protected readonly activities = new Activities();
  protected rate = new Rate(this.scheduler.config.maxFps ?? Infinity);
  readonly #companions = inject(Companions);
  readonly #userInput = inject(UserInput);
  /** Those whose last turn no pass has come by, as in a detached view. The next check is that turn. */
  readonly #overdue = new Set<Binding>();

  /** Notes a value that may wait, and tells whether it does. */
  protected abstract waitsForTurn(binding: Binding, now: number): boolean;

  defers(binding: Binding): boolean {
    if (!binding.mayWait || this.#companions.follows(binding)) return false;
    const waits = this.waitsForTurn(binding, performance.now());
    if (waits && binding.isNotified) this.#overdue.add(binding);
    return waits;
  }

  yieldsToCheck(binding: Binding): boolean {
    return this.#overdue.has(binding);
  }

  add(binding: Binding): void {
    this.#companions.add(binding);
  }

  delete(binding: Binding): void {
    this.#companions.delete(binding);
    this.#overdue.delete(binding);
  }

  takeAlong(binding: Binding): void {
    for (const each of this.#companions.of(binding)) if (each.isWaiting) each.notify();
  }

  /** Whether a value answers the user, or has turned `null` or `undefined`, as at a logout. */
  protected isUrgent(binding: Binding, now: number): boolean {
    if (this.#userInput.isBeingHandled) return true;
    const turnsNull = binding.feed!.value == null && binding.state.value != null;
    return turnsNull && this.activities.of(binding).allowsNull(now, this.scheduler.openBatch());
  }
}
