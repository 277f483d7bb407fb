import type { Binding } from '../core/binding/binding';
import type { Scheduler } from '../core/scheduling/scheduler';
import { afterTimeout, nextFrame } from '../core/scheduling/wait';

/** Milliseconds of a frame, at 60 Hz. */
export const DISPLAY_FRAME = 17;

/** Waits for the frame that is nearest to a time. `run` must withdraw the wait. */
export function frameAt(time: number, run: () => void): () => void {
  const rest = time - DISPLAY_FRAME / 2 - performance.now();
  if (rest <= 0) return nextFrame(run);
  let cancel = afterTimeout(() => (cancel = nextFrame(run)), rest);
  return () => cancel();
}

/** Shows the values that bindings have had put off, now. */
export function show(scheduler: Scheduler, bindings: Iterable<Binding>): void {
  scheduler.render([...bindings].filter(({ isDeferred }) => isDeferred));
}

/** Sends the values that bindings have had put off along the usual path. */
export function wake(bindings: Iterable<Binding>): void {
  for (const binding of bindings) if (binding.isDeferred) binding.wake();
}

/** Whether a binding's value has turned `null` or `undefined`, as a user does at a logout. */
export function turnsNull(binding: Binding): boolean {
  return binding.turnsFalsy && binding.feed!.value == null;
}

/** Milliseconds after one such value has gone ahead of its turn, before another may. */
export const NULL_GAP = 1000;

/** Spaces turns out to a rate. */
export class Rate {
  readonly period: number;
  /** The earliest time for the next turn. */
  next = 0;

  constructor(perSecond: number) {
    this.period = 1000 / perSecond;
  }

  isDue(now: number): boolean {
    // A timer may be a millisecond early.
    return now >= this.next - DISPLAY_FRAME / 2 - 1;
  }

  /** The wait for the display is not charged, or a rate of 30 would give 20 turns a second. */
  take(now: number): void {
    this.next = (now - this.next < DISPLAY_FRAME ? this.next : now) + this.period;
  }
}
