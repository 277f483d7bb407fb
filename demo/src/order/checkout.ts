import { DecimalPipe } from '@angular/common';
import { Component, inject } from '@angular/core';
import { action, bindEffect, loadable, RxErrorLight, RxLet, RxPush, RxSuspense } from 'rx-frame';
import { firstValueFrom, switchMap } from 'rxjs';
import { Api, type Receipt } from '../data/api';
import { Draft } from './draft';

/** Places the draft, and lists what has been placed. A failed order shows right below its button. */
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

    <div class="outcome" role="status" rxErrorLight [rxErrorLightFor]="place">
      @let receipt = place.results | push: { initial: null };
      @if (receipt && !place.error()) {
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
    () =>
      this.draft.check().pipe(
        switchMap((problem) => {
          if (problem) throw new Error(problem);
          return this.#api.place(this.draft.order.valueOrThrow());
        }),
      ),
    { refresh: [this.receipts] },
  );

  constructor() {
    // A reference serves once, so a second click has nothing to send.
    const { reference } = this.draft;
    const clear = (placed: Receipt): void => {
      if (reference.value === placed.reference) reference.reset();
    };
    bindEffect(this.place.results, clear, { strategy: 'immediate' });
  }

  /** An order that is sent while its reference is being checked waits for the answer. */
  async submit(): Promise<void> {
    if (!(await firstValueFrom(this.draft.check(), { defaultValue: 'The page has gone.' })))
      await this.place();
  }
}
