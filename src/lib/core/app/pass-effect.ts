import { effect, signal, untracked, type EffectRef, type Injector } from '@angular/core';

/**
 * An effect that also runs on request, in Angular's next pass, and has Angular schedule that. It marks
 * no view for a check. With a node's injector it runs when the pass reaches that node's view, after
 * any `@if` above has had its say. With the app's injector it runs before the first view.
 */
export class PassEffect {
  readonly #injector: Injector;
  readonly #run: () => void;
  readonly #requests = signal(0);
  #effect: EffectRef | undefined;
  #isRequested = false;

  constructor(injector: Injector, run: () => void) {
    this.#injector = injector;
    this.#run = run;
  }

  request(): void {
    // An effect that is dirty tells Angular nothing more, and its pass may have ended in an error.
    if (this.#isRequested) this.destroy();
    this.#isRequested = true;
    untracked(() => {
      this.#requests.update((count) => count + 1);
      this.#effect ??= effect(() => this.#onPass(), {
        injector: this.#injector,
        manualCleanup: true,
      });
    });
  }

  destroy(): void {
    this.#effect?.destroy();
    this.#effect = undefined;
  }

  #onPass(): void {
    this.#requests();
    this.#isRequested = false;
    this.#run();
  }
}
