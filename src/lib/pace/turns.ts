import type { Binding } from '../core/binding/binding';
import { parentsFirst } from '../core/scheduling/queue';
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
  const paced = parentsFirst([...bindings].filter(({ isPaced }) => isPaced));
  if (!paced.length) return;
  // A render of ours cannot start in the middle of another, as when a hook prints the page.
  if (scheduler.isRendering || scheduler.angular.watch.isRendering) return wake(paced);
  scheduler.render(() => {
    for (const binding of paced) scheduler.advance(binding);
    return true;
  });
}

/** Sends the values that bindings have had put off along the usual path. */
export function wake(bindings: Iterable<Binding>): void {
  for (const binding of bindings) if (binding.isPaced) binding.wake();
}

/** Calls back as Angular begins to render, and tells whether the app has called for that. */
export function beforeRender(scheduler: Scheduler, callback: (isCalled: boolean) => void): void {
  const { watch } = scheduler.angular;
  watch.listen({
    beforeTick: () => callback(watch.tick === 'called' && !scheduler.isRendering),
    beforePass: () => void (watch.tick || scheduler.isRendering || callback(true)),
  });
}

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
