import { afterTimeout, nextFrame, type Wait } from './wait';

/** One frame of a 60 Hz display. */
const DISPLAY_FRAME = 17;

/** Makes a `nextFrame` that lets at most `maxFps` frames through in a second. */
export function cappedFrames(maxFps: number): Wait {
  /** The earliest time for the next frame. */
  let due = 0;
  return (run) => {
    const onFrame = (): void => {
      // The wait for the display is not charged, or a cap of 30 would give 20 frames a second.
      const now = performance.now();
      due = (now - due < DISPLAY_FRAME ? due : now) + 1000 / maxFps;
      run();
    };
    const rest = due - performance.now();
    if (rest <= 0) return nextFrame(onFrame);
    let cancel = afterTimeout(() => (cancel = nextFrame(onFrame)), rest);
    return () => cancel();
  };
}
