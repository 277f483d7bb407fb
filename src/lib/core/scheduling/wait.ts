/** How long a frame may keep us waiting before a timer stands in for it. */
const FRAME_TIMEOUT = 100;

/** The longest wait of a timer. One that is given more fires at once. */
export const LONGEST_WAIT = 2_147_483_647;

/** Whether a timer can wait for `ms`. */
export function isDuration(ms: unknown): boolean {
  return typeof ms === 'number' && ms >= 0 && ms <= LONGEST_WAIT;
}

/** A promise costs less than `queueMicrotask`, which is a call into the browser and one back. */
export function inMicrotask(run: () => void): void {
  void Promise.resolve().then(run);
}

export function afterTimeout(run: () => void, ms?: number): () => void {
  const timer = setTimeout(run, ms);
  return () => clearTimeout(timer);
}

/**
 * Waits for a frame. A hidden tab has none, so with `orTimer` a timer may come first. `run` must call
 * the returned function, which withdraws the other.
 */
export function nextFrame(run: () => void, orTimer = true): () => void {
  let frame = globalThis.requestAnimationFrame?.(() => {
    // Cancelling a frame that has come would be one more call into the browser for each frame.
    frame = 0;
    run();
  });
  const timer = orTimer ? setTimeout(run, FRAME_TIMEOUT) : undefined;
  return () => {
    if (frame) cancelAnimationFrame(frame);
    clearTimeout(timer);
  };
}
