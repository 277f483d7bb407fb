import { DOCUMENT, inject, Injectable, signal, untracked } from '@angular/core';
import { Scheduler } from '../../core/scheduling/scheduler';
import { toggle } from '../../core/scheduling/toggle';
import { afterTimeout } from '../../core/scheduling/wait';
import type { Evaluation } from './evaluation';

/** A round can make a tick pass again, so a render has no more than these. */
const ROUNDS_IN_RENDER = 2;
/** A round costs a tick. After so many of our own renders that changed nothing, they come slowly. */
const EAGER_RENDERS = 8;
/** Milliseconds between two slow rounds. */
const PAUSE = 250;

/** A boundary that has bindings which wait or have failed, on the page or not. */
export interface Counter {
  /** Views may have come or gone. */
  recount(): void;
}

/** Tells boundaries when what is on the page may have changed. It rests while none waits or is lit. */
@Injectable({ providedIn: 'root' })
export class PageWatch {
  /** Counts the rounds in which pipes are looked for. */
  readonly round = signal(0);

  readonly #scheduler = inject(Scheduler);
  readonly #document = inject(DOCUMENT);
  readonly #counters = new Set<Counter>();
  readonly #pipes = new Set<Evaluation>();
  readonly #reached = new Set<Evaluation>();
  #render = { number: -1, rounds: 0 };
  #fruitlessRenders = 0;

  readonly #awaitSlowRound: (on: boolean) => void = toggle(() =>
    this.#scheduler.angular.outside(() => afterTimeout(() => this.#beginRound(), PAUSE)),
  );
  /** Nodes also move with no render, as at the end of an animation. */
  readonly #observeNodes = toggle(() => {
    if (typeof MutationObserver === 'undefined') return () => {};
    const observer = this.#scheduler.angular.outside(
      () => new MutationObserver(() => this.#recount()),
    );
    observer.observe(this.#document, { childList: true, subtree: true });
    return () => observer.disconnect();
  });

  constructor() {
    this.#scheduler.angular.watch.listen({
      beforePass: () => this.#beforePass(),
      afterPass: () => this.#afterPass(),
    });
  }

  setCounting(counter: Counter, isCounting: boolean): void {
    if (isCounting) this.#counters.add(counter);
    else this.#counters.delete(counter);
    this.#observeNodes(this.#counters.size > 0);
  }

  addPipe(pipe: Evaluation): void {
    this.#pipes.add(pipe);
  }

  removePipe(pipe: Evaluation): void {
    this.#pipes.delete(pipe);
    this.#reached.delete(pipe);
    if (!this.#pipes.size) this.#awaitSlowRound(false);
  }

  noteReached(pipe: Evaluation): void {
    this.#reached.add(pipe);
  }

  noteChange(): void {
    this.#fruitlessRenders = 0;
  }

  #beforePass(): void {
    if (!this.#pipes.size) return;
    const { renders, isRendering, isCheckingLocally } = this.#scheduler;
    if (this.#render.number !== renders) {
      this.#render = { number: renders, rounds: 0 };
      if (isRendering) this.#fruitlessRenders++;
    }
    // A `detectChanges()` of the app's is numbered only after we hear of it.
    const isRepeated = isRendering || !!this.#scheduler.angular.watch.tick;
    if (isCheckingLocally && this.#fruitlessRenders > EAGER_RENDERS) this.#awaitSlowRound(true);
    else if (!isRepeated || ++this.#render.rounds <= ROUNDS_IN_RENDER) this.#beginRound();
  }

  #beginRound(): void {
    this.#awaitSlowRound(false);
    untracked(() => this.round.update((round) => round + 1));
  }

  #afterPass(): void {
    for (const pipe of this.#reached) pipe.conclude();
    this.#reached.clear();
    // Views that come or go in a check of ours make Angular tick.
    if (!this.#scheduler.isCheckingLocally) this.#recount();
  }

  #recount(): void {
    untracked(() => this.#counters.forEach((counter) => counter.recount()));
  }
}
