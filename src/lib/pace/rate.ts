import { DISPLAY_FRAME, nextTurn } from '../core/app/timers';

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

  take(now: number): void {
    this.next = nextTurn(this.next, now, this.period);
  }
}
