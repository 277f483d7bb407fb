import { inject, Injectable } from '@angular/core';
import { App } from './app/app';
import { tick } from './app/tick';
import { DISPLAY_FRAME, frameAt, inMicrotask, nextTurn } from './app/timers';
import type { Binding } from './binding';
import { drain } from './drain';
import type { Gate } from './gate';

/** A flood begins with so many busy frames. A frame is busy if values have asked for several renders in it. */
const BUSY_FRAMES = 2;
/** It ends after so many other frames in a row. A slow machine has a few of those in the middle of one. */
const CALM_FRAMES = 4;
/** The most renders in a row that each emit a value for the next. Angular gives up with NG0103 at ten. */
const MAX_ROUNDS = 8;

/**
 * The default gate. In a flood, when values come faster than frames, it keeps them until the next frame.
 *
 * A binding that Angular renders waits only while the app is stable. Angular adds a pending task
 * when it schedules a tick, so the app turns unstable before every tick. The waiting values then
 * join that tick, and no check finds one of them behind a signal or another binding.
 */
@Injectable({ providedIn: 'root' })
export class Throttle implements Gate {
  readonly app = inject(App);
  /** Whether a value may wait at all. A server paints nothing, so there a wait saves nothing. */
  readonly canDefer = !this.app.isServer && !this.app.isTesting;

  /** The bindings that wait for Angular's next tick or for the frame, and those that wait for the frame alone. */
  readonly #untilTick = new Set<Binding>();
  readonly #untilFrame = new Set<Binding>();
  readonly #immediate = new Set<Binding>();
  #immediateRounds = 0;
  #isStable = false;

  /** The least milliseconds between two frames, which `maxFps` sets, and the time of the next. */
  readonly #period = 1000 / (this.app.config.maxFps ?? Infinity);
  #nextFrameAt = 0;
  #isWatching = false;
  /** The batches with a value since the last frame, and the number and the time of the last one. */
  #batches = 0;
  #lastBatch = -1;
  #lastBatchAt = -Infinity;
  #busyFrames = 0;
  #calmFrames = 0;

  constructor() {
    const { isStable } = this.app.ref;
    const note = (is: boolean): void => {
      this.#isStable = is;
      // Angular is half-way through scheduling its tick, and a mark made now would leak a pending
      // task. A microtask comes before that tick. With zone.js it must stay in the zone to do so.
      if (!is && this.#untilTick.size) inMicrotask(() => this.release());
    };
    // An earlier subscriber may have ended the stability that we are told of, so it is read anew.
    isStable.subscribe((is) => (is ? isStable.subscribe(note).unsubscribe() : note(is)));
  }

  defers(binding: Binding): boolean {
    if (binding.needsTick && !this.#isStable) return false;
    // Telling batches apart takes a microtask for each, so it stops once the frame is known to be busy.
    const isKnownBusy = this.#isWatching && this.#batches > 1;
    if (!isKnownBusy && this.app.batch !== this.#lastBatch) this.#countBatch();
    return this.#busyFrames >= BUSY_FRAMES;
  }

  add(binding: Binding): void {
    (binding.needsTick ? this.#untilTick : this.#untilFrame).add(binding);
  }

  delete(binding: Binding): void {
    this.#untilTick.delete(binding);
    this.#untilFrame.delete(binding);
  }

  /** A check by the app's own code takes a waiting value, and then has to find the others new too. */
  yields(binding: Binding): boolean {
    if (binding.needsTick) this.release();
    return binding.needsTick;
  }

  /** Angular has work, so it is told of all the values that it renders. */
  release(): void {
    for (const binding of drain(this.#untilTick)) binding.announce();
  }

  noteAnnounced(binding: Binding): void {
    if (binding.needsTick) this.release();
    if (binding.strategy === 'immediate' && this.#immediate.add(binding).size === 1)
      this.app.afterTick(() => this.#showImmediate());
  }

  /**
   * Whether an announced binding may have one more render in a loop. If not, it waits for the frame.
   * That wait is no pending task, or the app would never be stable.
   */
  allowsRound(binding: Binding, round: number): boolean {
    if (round <= MAX_ROUNDS) return true;
    binding.waitIn(this);
    // A tick must not release it, as that tick would be the next round.
    this.#untilTick.delete(binding);
    this.#untilFrame.add(binding);
    this.#watchFrame(true);
    return false;
  }

  /** Shows values that have waited, in one tick. */
  show(bindings: Binding[]): void {
    if (typeof ngDevMode === 'undefined' || ngDevMode) this.app.inspector?.noteRender(true);
    for (const binding of bindings) if (binding.needsTick) binding.announce();
    this.#render(bindings);
    if (typeof ngDevMode === 'undefined' || ngDevMode) this.app.inspector?.noteRender(false);
  }

  /** Shows all that waits. The second step has the direct writes that the tick of the first has added. */
  flush(): void {
    this.show(drain(this.#untilTick));
    this.show(drain(this.#untilFrame));
  }

  #showImmediate(): void {
    const bindings = drain(this.#immediate).filter((binding) => binding.isAnnounced);
    if (!bindings.length) return;
    // Only a timer can tell that the microtasks have come to an end. Fast typing goes before
    // timers, so there is ample room for rounds that are no loop.
    if (++this.#immediateRounds === MAX_ROUNDS) setTimeout(() => (this.#immediateRounds = 0));
    if (this.#immediateRounds < MAX_ROUNDS ** 2) this.#render(bindings);
  }

  /** Those that need no tick come after it, when their elements have their new children. */
  #render(bindings: Binding[]): void {
    if (bindings.some((binding) => binding.needsTick)) tick(this.app);
    for (const binding of bindings) {
      if (binding.needsTick) continue;
      binding.waitIn();
      binding.update();
    }
  }

  /** Frames are watched only from two batches in one, so that a quiet page asks for none. */
  #countBatch(): void {
    // A spec, which has no bootstrapped component, gets no flood unless it asks for one.
    if (!this.#period && !this.app.ref.components.length) return;
    this.#lastBatch = this.app.openBatch();
    this.#batches++;
    if (this.#isWatching) return;
    const now = performance.now();
    if (now - this.#lastBatchAt < Math.max(this.#period, DISPLAY_FRAME - 1)) {
      this.#batches = 2;
      // Only real frames begin a flood.
      this.#watchFrame(false);
    }
    this.#lastBatchAt = now;
  }

  #watchFrame(orTimer: boolean): void {
    if (this.#isWatching) return;
    this.#isWatching = true;
    this.app.outside(() => frameAt(this.#nextFrameAt, () => this.#onFrame(), orTimer));
  }

  #onFrame(): void {
    const isBusy = this.#batches > 1;
    this.#calmFrames = isBusy ? 0 : this.#calmFrames + 1;
    this.#busyFrames = this.#calmFrames < CALM_FRAMES ? this.#busyFrames + Number(isBusy) : 0;
    this.#batches = 0;
    this.#nextFrameAt = nextTurn(this.#nextFrameAt, performance.now(), this.#period);
    this.#isWatching = false;
    if (this.#busyFrames) this.#watchFrame(true);
    this.flush();
  }
}
