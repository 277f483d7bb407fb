import type { App } from './app';

/** Milliseconds of a frame, at 60 Hz. */
export const DISPLAY_FRAME = 17;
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

/** Runs work in the next task, outside Angular's zone. The app is not stable until it has run. */
export function inNextTask(app: App, work: () => void): void {
  const endTask = app.pendingTasks.add();
  app.outside(() =>
    setTimeout(() => {
      work();
      endTask();
    }),
  );
}

/**
 * Waits for the frame that is nearest to `time`, or for the next if that has passed. It gives the
 * function that ends the wait.
 *
 * @param orTimer Whether a timer may stand in for the frame, as it has to in a hidden tab.
 */
export function frameAt(time: number, run: () => void, orTimer = true): () => void {
  let frame = 0;
  let timer: ReturnType<typeof setTimeout> | undefined;
  const cancel = (): void => {
    // Cancelling a frame that has come would be one more call into the browser for each frame.
    if (frame) cancelAnimationFrame(frame);
    clearTimeout(timer);
  };
  const finish = (): void => (cancel(), run());
  const awaitFrame = (): void => {
    frame = globalThis.requestAnimationFrame?.(() => ((frame = 0), finish()));
    if (orTimer) timer = setTimeout(finish, FRAME_TIMEOUT);
  };
  const rest = time - DISPLAY_FRAME / 2 - performance.now();
  if (rest > 0) timer = setTimeout(awaitFrame, rest);
  else awaitFrame();
  return cancel;
}

/** When the next turn is due, for turns that are `period` apart. The wait for the display is not charged, or a rate of 30 would give 20 turns a second. */
export function nextTurn(due: number, now: number, period: number): number {
  return (now - due < DISPLAY_FRAME ? due : now) + period;
}
