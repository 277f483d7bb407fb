import type { FrameCap } from './clock';
import { afterTimeout, nextFrame } from './wait';

/** One frame of a 60 Hz display. */
const DISPLAY_FRAME = 17;

/** Lets at most `maxFps` frames through in a second. */
export function cappedFrames(maxFps: number): FrameCap {
  const period = 1000 / maxFps;
  /** The earliest time for the next frame. */
  let due = 0;
  return {
    period,
    wait(run, sinceRender) {
      const onFrame = (): void => {
        // The wait for the display is not charged, or a cap of 30 would give 20 frames a second.
        const now = performance.now();
        due = (now - due < DISPLAY_FRAME ? due : now) + period;
        run();
      };
      // The render that began a flood was no frame of this cap's.
      const now = performance.now();
      if (now - due > DISPLAY_FRAME) due = now + period - (sinceRender < period ? sinceRender : 0);
      const rest = due - now;
      if (rest <= 0) return nextFrame(onFrame);
      let cancel = afterTimeout(() => (cancel = nextFrame(onFrame)), rest);
      return () => cancel();
    },
  };
}
