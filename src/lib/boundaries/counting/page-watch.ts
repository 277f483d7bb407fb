import { afterEveryRender, DOCUMENT, inject, Injectable, signal, untracked } from '@angular/core';
import { App } from '../../core/app/app';
import { afterTimeout } from '../../core/app/timers';
import { drain } from '../../core/drain';
import { toggle } from '../../shared/toggle';
import { AfterRender } from '../after-render';
import { PageChanges } from './page-changes';

/** With more boundaries and pipes than these to look at, the watch polls on a timer, not after each render. */
const MAX_PER_RENDER = 50;
/** Milliseconds between two such polls. */
const POLL_INTERVAL = 250;

/** A boundary that has bindings which wait or have failed, on the page or not. */
export interface WatchedBoundary {
  /** Views may have come or gone. */
  recount(changes: PageChanges): void;
}

/** A pipe that a template may have stopped evaluating. */
export interface WatchedPipe {
  readonly component: object;
  conclude(): void;
}

/** Tells boundaries when what is on the page may have changed. It rests while none waits or is lit. */
@Injectable({ providedIn: 'root' })
export class PageWatch {
  /** Counts the rounds in which pipes are looked for. See `PipeProbe`. */
  readonly round = signal(0);

  readonly #app = inject(App);
  readonly #afterRender = inject(AfterRender);
  readonly #document = inject(DOCUMENT);
  readonly #boundaries = new Set<WatchedBoundary>();
  #pipes = 0;
  readonly #pipesByComponent = new WeakMap<object, number>();
  readonly #reached = new Set<WatchedPipe>();
  /** Whether the running render is the one that a round has asked for. */
  #isInRound = false;
  #observer: MutationObserver | undefined;
  /** Those since the last recount. */
  #changes = new PageChanges();

  readonly #awaitPoll = toggle(() =>
    this.#app.outside(() => afterTimeout(() => this.#poll(), POLL_INTERVAL)),
  );
  /** Nodes also move or lose their `display` with no render, as at the end of an animation. */
  readonly #observeNodes = toggle(() => {
    if (typeof MutationObserver === 'undefined') return () => {};
    const onChanges = (records: MutationRecord[]): void => {
      this.#changes.add(records);
      if (this.#hasMany || records.every(({ attributeName }) => attributeName))
        this.#awaitPoll(true);
      else this.#recount();
    };
    const observer = (this.#observer = this.#app.outside(() => new MutationObserver(onChanges)));
    observer.observe(this.#document, { childList: true, subtree: true, attributes: true });
    return () => {
      observer.disconnect();
      this.#changes = new PageChanges();
    };
  });

  constructor() {
    afterEveryRender(() => {
      const endsRound = this.#isInRound;
      this.#isInRound = false;
      if (this.#hasMany) this.#awaitPoll(!endsRound);
      else if (endsRound) this.#recount();
      else this.#poll();
    }, this.#app);
  }

  setCounting(boundary: WatchedBoundary, isCounting: boolean): void {
    if (isCounting) this.#boundaries.add(boundary);
    else this.#boundaries.delete(boundary);
    this.#observeNodes(this.#boundaries.size > 0);
    if (!this.#boundaries.size) this.#awaitPoll(false);
  }

  addPipe(pipe: WatchedPipe): void {
    this.#countPipe(pipe, 1);
    if (this.#app.isServer) this.#awaitPoll(true);
  }

  removePipe(pipe: WatchedPipe): void {
    this.#countPipe(pipe, -1);
    this.#reached.delete(pipe);
  }

  /** Angular's pass has come to a pipe's view. */
  noteReached(pipe: WatchedPipe): void {
    this.#reached.add(pipe);
    this.#afterRender.queue(this.#conclude);
  }

  hasPipeOf(component: object): boolean {
    return !!this.#pipesByComponent.get(component);
  }

  #countPipe({ component }: WatchedPipe, change: number): void {
    this.#pipes += change;
    this.#pipesByComponent.set(component, (this.#pipesByComponent.get(component) ?? 0) + change);
  }

  get #hasMany(): boolean {
    return this.#boundaries.size + this.#pipes > MAX_PER_RENDER;
  }

  #poll(): void {
    this.#awaitPoll(false);
    this.#recount();
    if (!this.#pipes) return;
    this.#isInRound = true;
    untracked(() => this.round.update((round) => round + 1));
    // A server runs no after-render hooks.
    if (this.#app.isServer) this.#awaitPoll(true);
  }

  readonly #conclude = (): void => drain(this.#reached).forEach((pipe) => pipe.conclude());

  #recount(): void {
    const changes = this.#changes;
    this.#changes = new PageChanges();
    changes.add(this.#observer?.takeRecords() ?? []);
    untracked(() => this.#boundaries.forEach((boundary) => boundary.recount(changes)));
  }
}
