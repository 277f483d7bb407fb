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

  /** The wait for the display is not charged, or a rate of 30 would give 20 turns a second. It gives `next`. */
  take(now: number): number {
    return (this.next = (now - this.next < DISPLAY_FRAME ? this.next : now) + this.period);
  }
}
