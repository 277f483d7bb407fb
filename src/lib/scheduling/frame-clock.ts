/** How long a frame may keep us waiting before a timer stands in for it. */
const FRAME_TIMEOUT = 100;
/** One frame of a 60 Hz display. */
const DISPLAY_FRAME = 17;

/** Calls back at the next animation frame, or from a timer where none comes. */
export class FrameClock {
  private timer: ReturnType<typeof setTimeout> | undefined;
  private frame: number | undefined;
  /** The earliest time for the next frame under `maxFps`. */
  private due = 0;

  constructor(
    private readonly onFrame: () => void,
    private readonly maxFps: number | undefined,
  ) {}

  request(): void {
    this.timer ??=
      this.maxFps && this.due > performance.now()
        ? setTimeout(() => (this.timer = this.race()), this.due - performance.now())
        : this.race();
  }

  cancel(): void {
    if (this.timer !== undefined) clearTimeout(this.timer);
    if (this.frame !== undefined) cancelAnimationFrame(this.frame);
    this.timer = this.frame = undefined;
  }

  private race(): ReturnType<typeof setTimeout> {
    this.frame = globalThis.requestAnimationFrame?.(() => {
      this.frame = undefined;
      this.fire();
    });
    return setTimeout(this.fire, FRAME_TIMEOUT);
  }

  private readonly fire = (): void => {
    this.cancel();
    if (this.maxFps) {
      // The wait for the display is not charged, or a cap of 30 would give 20 frames a second.
      const now = performance.now();
      this.due = (now - this.due < DISPLAY_FRAME ? this.due : now) + 1000 / this.maxFps;
    }
    this.onFrame();
  };
}
