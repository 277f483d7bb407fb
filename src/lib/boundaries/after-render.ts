import { afterEveryRender, inject, Injectable } from '@angular/core';
import { App } from '../core/app/app';
import { attempt } from '../core/app/errors';
import { inMicrotask } from '../core/app/timers';
import { drain } from '../core/drain';

/** Runs work when the running render is over, after the app's own hooks and before the paint. */
@Injectable({ providedIn: 'root' })
export class AfterRender {
  readonly #app = inject(App);
  readonly #queues = { first: new Set<() => void>(), last: new Set<() => void>() };
  #isDue = false;

  constructor() {
    afterEveryRender({ read: () => this.#flush() }, this.#app);
  }

  /** A function that is queued twice runs once. */
  queue(work: () => void, turn: 'first' | 'last' = 'first'): void {
    // No hook follows a `detectChanges()` of the app's, and a server runs none.
    if (!this.#isDue) this.#app.outside(() => inMicrotask(() => this.#flush()));
    this.#isDue = true;
    this.#queues[turn].add(work);
  }

  #flush(): void {
    const { first, last } = this.#queues;
    this.#isDue = false;
    for (const work of [...drain(first), ...drain(last)]) attempt(this.#app, work);
  }
}
