import { DecimalPipe } from '@angular/common';
import { Component, computed, inject } from '@angular/core';
import { RxErrorLight, RxLet, RxPush, RxSuspense } from 'rx-frame';
import { explain, isRefusal, refusalOf } from '../data/explain';
import { Draft } from './draft';

/** The draft's button, and the orders that have been placed. A failed order shows right below its button. */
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

    <div class="outcome" role="status" [rxErrorLight]="oops" [rxErrorLightFor]="place">
      @let receipt = place.results | push: { initial: null };
      @if (receipt && !place.error()) {
        <p class="notice good">
          “{{ receipt.reference }}” is placed, at {{ receipt.total | number: '1.2-2' }}.
        </p>
      }
    </div>
    @for (call of draft.refused(); track call) {
      <p class="notice bad" role="alert">{{ refusalOf(call.error) }}</p>
    }
    <ng-template #oops let-error let-retry="retry" let-dismiss="dismiss">
      <div class="notice bad" role="alert">
        <span>Not placed: {{ failed() }}. {{ explain(error) }}</span>
        <button type="button" (click)="retry()">Retry</button>
        <button type="button" (click)="dismiss()">Dismiss</button>
      </div>
    </ng-template>

    <h3 class="overline">Last orders</h3>
    <ul class="receipts" rxSuspense rxErrorLight>
      <ng-container *rxLet="draft.receipts; let receipts">
        @for (receipt of receipts; track receipt.reference) {
          <li>
            {{ receipt.reference }}
            <span class="muted">{{ receipt.tonnes }} t of {{ receipt.commodity }}</span>
          </li>
        } @empty {
          <li class="muted">None yet.</li>
        }
      </ng-container>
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
  protected readonly draft = inject(Draft);
  protected readonly place = this.draft.place;
  protected readonly failed = computed(() =>
    this.draft
      .calls()
      .filter(({ status, error }) => status === 'failed' && !isRefusal(error))
      .map(({ argument }) => `“${argument.reference}”`)
      .join(', '),
  );
  protected readonly explain = explain;
  protected readonly refusalOf = refusalOf;
}
