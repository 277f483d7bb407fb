import { Component, input } from '@angular/core';
import { RxBind } from 'rx-frame';
import type { Observable } from 'rxjs';
import { formatPrice } from '../data/format';

/** A long table whose cells follow a few prices, so that each price changes many cells. */
@Component({
  selector: 'demo-live-board',
  imports: [RxBind],
  host: { role: 'region', 'aria-label': 'A board of 2,000 prices', tabindex: '0' },
  template: `
    @for (row of rows; track $index) {
      <div>
        @for (column of columns; track column) {
          <span
            [rxBind]="prices()[(row * 5 + column) % prices().length]"
            [rxBindFormat]="formatPrice"
          ></span>
        }
      </div>
    }
  `,
  styles: `
    :host {
      display: block;
      height: 15rem;
      overflow: auto;
      border-radius: 0.625rem;
      background: var(--page);
    }
    div {
      display: grid;
      grid-template-columns: repeat(4, minmax(0, 1fr));
      /* A price cannot change the size of its row, so the browser need lay out nothing else. */
      contain: strict;
      height: 1.5rem;
      padding: 0 0.75rem;
      font-size: 0.85rem;
      text-align: right;
    }
  `,
})
export class LiveBoard {
  readonly prices = input.required<Observable<number>[]>();

  protected readonly formatPrice = formatPrice;
  protected readonly rows = [...Array(500).keys()];
  protected readonly columns = [0, 1, 2, 3];
}
