import type { AppLink } from '../angular/app-link';
import type { Streak, Task } from './task';
import { toggle } from './toggle';
import { nextFrame } from './wait';

/** Milliseconds of a frame, at 60 Hz. */
const FRAME = 16;
/** A flood begins after so many frames in a row with several renders. */
const BUSY_FRAMES = 2;
/** It ends after so many without. A busy machine has a few such frames in the middle of one. */
const CALM_FRAMES = 4;
/** The bindings of one component class count as one busy binding when more than so many take turns. */
const GROUP_SIZE = 8;

/** Tells whether values render more often than the display shows them, and whose values those are. */
export class FloodDetector {
  isFlood = false;
  /** Whether any binding has shown a value since the last one that was counted. */
  hasRendered = false;

  #isWatching = false;
  #lastRenderAt = -Infinity;
  /** The renders that values have asked for since the last frame. */
  #renders = 0;
  /** The frames in a row that were busy outside a flood, or calm in one. */
  #disagreeingFrames = 0;
  /** Numbers the frames that have had a value. */
  #frame = 0;
  readonly #groups = new WeakMap<object, Streak>();
  readonly #awaitFrame: (on: boolean) => void;

  constructor(app: AppLink, onFrame: () => void) {
    const endFrame = (): void => {
      this.#endFrame();
      onFrame();
    };
    // Only real frames begin a flood. In one, a timer stands in for those that a hidden tab lacks.
    this.#awaitFrame = toggle(() => app.outside(() => nextFrame(endFrame, this.isFlood)));
  }

  /** Whether this frame has had several renders. */
  get isBusy(): boolean {
    return this.#isWatching && this.#renders > 1;
  }

  /** Values have come in a new batch. That counts as a render, unless they join one that is still to come. */
  noteBatch(): void {
    if (!this.hasRendered && !this.isFlood) return;
    this.hasRendered = false;
    this.#renders++;
    if (this.#isWatching) return;
    const now = performance.now();
    this.#isWatching = now - this.#lastRenderAt < FRAME;
    this.#lastRenderAt = now;
    this.#renders = 2;
    this.#awaitFrame(this.#isWatching);
  }

  /** Notes a binding's value, and tells whether it is busy: it has one in most frames, or its group has. */
  noteValue(task: Task): boolean {
    if (!this.#isWatching) return false;
    const own = (task.streak ??= newStreak());
    const isNew = own.last < this.#frame - 1;
    if (this.#extend(own)) return true;
    const group = (own.group ??= this.#groupOf(task.group ?? this));
    const isSteady = this.#extend(group);
    if (isNew) group.members++;
    return isSteady && group.members > GROUP_SIZE;
  }

  #groupOf(key: object): Streak {
    return this.#groups.get(key) ?? this.#groups.set(key, newStreak()).get(key)!;
  }

  /**
   * Adds a value to a streak, and tells whether that has lasted over two frames. Such a streak outlasts
   * a few frames with no value, since any value that does not wait costs a tick of its own.
   */
  #extend(streak: Streak): boolean {
    const frame = this.#frame;
    const gap = streak.last - streak.first < BUSY_FRAMES ? 1 : CALM_FRAMES;
    if (frame > streak.last + gap) {
      streak.first = frame;
      streak.members = 0;
    }
    streak.last = frame;
    return frame - streak.first >= BUSY_FRAMES;
  }

  #endFrame(): void {
    const { isBusy } = this;
    this.#disagreeingFrames = isBusy === this.isFlood ? 0 : this.#disagreeingFrames + 1;
    if (this.#disagreeingFrames >= (isBusy ? BUSY_FRAMES : CALM_FRAMES)) {
      this.isFlood = isBusy;
      this.#disagreeingFrames = 0;
    }
    this.#isWatching = isBusy || this.isFlood;
    // When the watch ends, a gap in the numbers ends every streak.
    this.#frame += this.#isWatching ? Math.sign(this.#renders) : CALM_FRAMES + 1;
    this.#renders = 0;
    this.#awaitFrame(false);
    this.#awaitFrame(this.#isWatching);
  }
}

function newStreak(): Streak {
  return { first: 0, last: -2, members: 0 };
}
