import type { Task } from './task';
import { toggle } from './toggle';
import { nextFrame } from './wait';

/** Milliseconds of a frame, at 60 Hz. */
const FRAME = 16;
/** A flood lets the app become stable after every so many frames. */
export const BREATH = 8;

/**
 * Says when a value on the `'frame'` strategy renders. On a quiet page that is soon, as with
 * `async`; in a flood it is at the next frame, and once more if Angular renders before that.
 */
export class Clock {
  /** How many frames in a row have had something to show. With none, there is no flood. */
  streak = 0;
  /** Whether a flood has paused for the app to become stable. */
  isBreathing = false;

  /** By the date, since that is the clock which `fakeAsync` moves. */
  #lastRender = 0;
  /** Between two frames, each task has one turn to go along: the number of that render. */
  readonly #turns = new Map<Task, number>();
  readonly #soon;
  readonly #frame;

  /** @param alarm Makes the callback for one wait. */
  constructor(alarm: (isFrame: boolean) => () => void) {
    this.#soon = toggle(() => nextFrame(alarm(false), 0));
    this.#frame = toggle(() => nextFrame(alarm(true)));
  }

  /** Asks for an alarm if values wait, or if only a frame can tell that a flood is over. */
  set(valuesWait: boolean): void {
    const isBusy = this.streak + this.#turns.size > 0;
    // The date can be set back.
    const soon = valuesWait && !isBusy && Math.abs(Date.now() - this.#lastRender) >= FRAME;
    this.#soon(soon);
    this.#frame(!soon && (valuesWait || isBusy));
  }

  /** An alarm has come, or what it was set for is shown by other means. */
  ring(isFrame: boolean, valuesWait: boolean): void {
    this.#soon(false);
    this.#frame(false);
    if (this.#turns.size) this.#turns.clear();
    this.streak = isFrame && valuesWait ? this.streak + 1 : 0;
    this.isBreathing = this.streak > 0 && this.streak % BREATH === 0;
    if (valuesWait) this.#lastRender = Date.now();
  }

  /** Whether a task may go along with the render numbered `render`. Asking uses its turn. */
  letsGo(task: Task, render: number): boolean {
    const turn = this.#turns.get(task) ?? render;
    this.#turns.set(task, turn);
    return turn === render || !task.isRoutine?.();
  }
}
