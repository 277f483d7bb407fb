import { DecimalPipe } from '@angular/common';
import { Component, inject } from '@angular/core';
import { RxErrorLight, RxLet, RxPush, RxSuspense } from 'rx-frame';
import { explain, refusalOf } from '../data/explain';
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
    @if (refusalOf(place.error()); as refusal) {
      <p class="notice bad" role="alert">{{ refusal }}</p>
    }
    <!-- Retry submits the form, so it sends what the form shows by then. -->
    <ng-template #oops let-error let-dismiss="dismiss">
      <div class="notice bad" role="alert">
        <span>{{ explain(error) }}</span>
        <button type="submit">Retry</button>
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
  protected readonly explain = explain;
  protected readonly refusalOf = refusalOf;
}
