import { DISPLAY_FRAME } from '../core/app/timers';

/** Milliseconds by which what is off screen is shown, with a second to spare for a late frame. */
export const DEADLINE = 9000;
/** How much of the estimate a new measurement replaces. One slow frame must not stop the page. */
const WEIGHT = 0.3;
/** A frame with its paint is believed to cost up to so many times its script. */
const PAINT = 20;

/**
 * Decides when the next paced frame is affordable, and how much that is off screen it takes along.
 * It knows only the times that it is told.
 */
export class Budget {
  /** The earliest time for the next frame. */
  next = 0;
  readonly #share: number;
  /** Milliseconds that a frame costs. */
  #cost: number | undefined;
  #lastSample = DISPLAY_FRAME;
  /** How many more off-screen bindings a frame can take, while the display's rate leaves time over. */
  #spare = 0;

  /** @param share The part of the main thread's time that the frames may take. */
  constructor(share: number) {
    this.#share = share;
  }

  /**
   * A frame that began at `start`, and ran `script` ms of ours, was known to be painted at `end`. Any
   * other task can come in between, so a cost far above the last frame's and the script's is not believed.
   */
  charge(start: number, end: number, script: number): void {
    const cost = Math.min(
      end - start,
      Math.max(2 * this.#lastSample, PAINT * script) + DISPLAY_FRAME,
    );
    this.#lastSample = end - start;
    this.#cost = (this.#cost ?? cost) * (1 - WEIGHT) + cost * WEIGHT;
    const interval = Math.min(this.#cost / this.#share, DEADLINE);
    // A frame that came a little early or late is made up for, so that the mean is right.
    const base = Math.abs(start - this.next) < DISPLAY_FRAME ? this.next : start;
    this.next = Math.max(base, start - DISPLAY_FRAME / 2) + interval;
    this.#spare =
      interval < DISPLAY_FRAME / 2 ? Math.min(this.#spare * 2 + 1, 1e4) : this.#spare >> 1;
  }

  /**
   * How many of `waiting` off-screen bindings a frame takes, `elapsed` ms after the last. It is enough
   * for all to meet the deadline at an even rate, and with `mayFill`, what is left of the budget.
   */
  quota(waiting: number, elapsed: number, mayFill: boolean): number {
    return Math.round((waiting * elapsed) / DEADLINE) + (mayFill ? this.#spare : 0);
  }
}
