import { inject } from '@angular/core';
import type { Binding } from '../core/binding/binding';
import { Scheduler } from '../core/scheduling/scheduler';
import { Rate } from './rate';

/** Milliseconds after a value that turns null has gone ahead of its turn, before another may. */
const NULL_GAP = 1000;

/**
 * What `maxFps` and `rxPace` share. The binding knows that it waits and the scheduler how to render it,
 * so a pace only chooses when, and which.
 */
export abstract class BasePace {
  protected readonly scheduler = inject(Scheduler);
  protected rate = new Rate(this.scheduler.config.maxFps ?? Infinity);
  /** Whether a waiting value has turned null, so that an `@if` may be about to close. */
  protected hasNull = false;
  #lastNull = { time: -Infinity, batch: -1 };

  constructor() {
    this.scheduler.userInput.listen();
  }

  /** A check that is made anyway may read the body of that `@if`, so it takes all the values. */
  yieldsToCheck(): boolean {
    return this.hasNull;
  }

  /** Whether a value has turned `null` or `undefined`, as at a logout, and may go ahead of its turn. */
  protected letsNullPass(binding: Binding, now: number): boolean {
    if (!binding.turnsFalsy || binding.feed!.value != null) return false;
    const { time, batch } = this.#lastNull;
    const mayGo = batch === this.scheduler.batch || now - time >= NULL_GAP;
    if (mayGo) this.#lastNull = { time: now, batch: this.scheduler.openBatch() };
    else this.hasNull = true;
    return mayGo;
  }
}
