import { afterEveryRender, inject, Injectable } from '@angular/core';
import { drain } from '../core/scheduling/drain';
import { inMicrotask } from '../core/scheduling/wait';
import { AppLink } from '../core/angular/app-link';

/** Runs work when the running pass is over, before the paint and the app's after-render hooks. */
@Injectable({ providedIn: 'root' })
export class AfterRender {
  readonly #app = inject(AppLink);
  readonly #queue = new Set<() => void>();

  constructor() {
    afterEveryRender({ earlyRead: () => this.#flush() }, this.#app);
  }

  /** A function that is queued twice runs once. */
  queue(work: () => void): void {
    // No hook follows a `detectChanges()` of the app's, and a server runs none.
    if (!this.#queue.size) this.#app.outside(() => inMicrotask(() => this.#flush()));
    this.#queue.add(work);
  }

  #flush(): void {
    for (const work of drain(this.#queue)) this.#app.attempt(work);
  }
}
