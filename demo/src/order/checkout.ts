import { DecimalPipe } from '@angular/common';
import { Component, inject } from '@angular/core';
import { action, loadable, RxErrorLight, RxLet, RxPush, RxSuspense } from 'rx-frame';
import { Api } from '../data/api';
import { Draft } from './draft';

/** Places the draft, and lists what has been placed. A light around it hears of a failed order. */
@Component({
  selector: 'demo-checkout',
  imports: [DecimalPipe, RxErrorLight, RxLet, RxPush, RxSuspense],
  template: `
    <ng-container *rxLet="draft.problem; let problem">
      <button
        type="submit"
        class="primary"
        aria-describedby="problem"
        [attr.aria-disabled]="!!problem || place.pending()"
      >
        {{ place.pending() ? 'Sending…' : 'Place the order' }}
      </button>
      <small id="problem">{{ problem }}</small>
    </ng-container>

    <div class="outcome" role="status">
      @if (place.results | push: { initial: null }; as receipt) {
        <p class="notice good">
          “{{ receipt.reference }}” is placed, at {{ receipt.total | number: '1.2-2' }}.
        </p>
      }
    </div>

    <h3 class="overline">Last orders</h3>
    <ul class="receipts" rxSuspense rxErrorLight>
      @for (receipt of receipts | push; track receipt.reference) {
        <li>
          {{ receipt.reference }}
          <span class="muted">{{ receipt.tonnes }} t of {{ receipt.commodity }}</span>
        </li>
      } @empty {
        <li class="muted">None yet.</li>
      }
    </ul>
  `,
  styles: `
    :host {
      display: flex;
      flex-direction: column;
      gap: 0.75rem;
      overflow-wrap: anywhere;
    }
    h3,
    ul {
      margin: 0;
      padding: 0;
    }
    li {
      display: flex;
      gap: 1rem;
      justify-content: space-between;
    }
  `,
})
export class Checkout {
  readonly #api = inject(Api);

  protected readonly draft = inject(Draft);
  protected readonly receipts = loadable(() => this.#api.receipts());
  protected readonly place = action(
    // It reads the form, so that a retry sends what the form shows by then.
    () => {
      const problem = this.draft.problem.valueOrThrow();
      if (problem) throw new Error(problem);
      return this.#api.place(this.draft.order.valueOrThrow());
    },
    { refresh: [this.receipts] },
  );

  submit(): void {
    if (!this.draft.problem.valueOrThrow()) void this.place();
  }
}
