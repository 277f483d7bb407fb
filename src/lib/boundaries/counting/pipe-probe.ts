import {
  computed,
  effect,
  untracked,
  type EffectRef,
  type Injector,
  type Signal,
} from '@angular/core';
import type { PageWatch, WatchedPipe } from './page-watch';

/**
 * Tells whether a template still evaluates a pipe, which Angular does not say, with no check of it.
 *
 * The pipe reads a computed signal, so the template depends on that signal for as long as
 * it evaluates the pipe. When the watch begins a round, Angular asks each view's dependencies whether
 * they have changed. The signal says no, and notes that it was asked. An effect notes that Angular came
 * to the view at all. If it came and did not ask, the template no longer evaluates the pipe.
 */
export class PipeProbe implements WatchedPipe {
  /** It is false until the template is known to read the pipe. */
  isEvaluated = false;
  /** The component whose template has the pipe. */
  readonly component: object;
  readonly #watch: PageWatch;
  readonly #signal: Signal<void>;
  readonly #effect: EffectRef;
  readonly #onChange: () => void;
  #askedIn = -1;
  #reachedIn = -1;

  constructor(watch: PageWatch, component: object, injector: Injector, onChange: () => void) {
    this.component = component;
    this.#watch = watch;
    this.#onChange = onChange;
    this.#signal = computed(() => void (this.#askedIn = watch.round()));
    const noteReached = (): void => {
      this.#reachedIn = watch.round();
      watch.noteReached(this);
    };
    this.#effect = effect(noteReached, { injector, manualCleanup: true });
    watch.addPipe(this);
  }

  /** The template is evaluating the pipe. */
  noteRead(): void {
    this.#signal();
    this.#set(true);
  }

  /** The pass that came to the view is over. */
  conclude(): void {
    if (this.#askedIn < this.#reachedIn) this.#set(false);
  }

  destroy(): void {
    this.#effect.destroy();
    this.#watch.removePipe(this);
  }

  #set(isEvaluated: boolean): void {
    if (isEvaluated === this.isEvaluated) return;
    this.isEvaluated = isEvaluated;
    untracked(this.#onChange);
  }
}
