import { DecimalPipe } from '@angular/common';
import { Component, inject, input } from '@angular/core';
import { RxLet } from 'rx-frame';
import { COMMODITIES, LiveFeed } from '../data/live-feed';

/** Each row follows its own stream, so a price checks that row alone. */
@Component({
  selector: 'demo-price-table',
  imports: [DecimalPipe, RxLet],
  template: `
    <table>
      <thead>
        <tr>
          <th>Commodity</th>
          <th class="number">Price</th>
          <th class="number" colspan="2">Since the opening</th>
        </tr>
      </thead>
      <tbody>
        @for (quote$ of quotes; track quote$) {
          <tr *rxLet="quote$; let quote; rendered: onRender()" [class.down]="quote.change < 0">
            <th scope="row">{{ quote.name }}</th>
            <td class="number">{{ quote.price | number: '1.2-2' }}</td>
            <td><span class="bar" [style.--change]="quote.change"></span></td>
            <td class="number change">{{ quote.change | number: '1.2-2' }}%</td>
          </tr>
        }
      </tbody>
    </table>
  `,
  styles: `
    table {
      table-layout: fixed;
    }
    th[colspan] {
      width: 42%;
    }
    tr {
      --trend: var(--good);
    }
    .down {
      --trend: var(--bad);
    }
    .change {
      color: var(--trend);
      font-weight: 500;
    }
    .bar {
      display: block;
      width: 50%;
      height: 0.5rem;
      margin-left: 60%;
      background: var(--trend);
      transform: scaleX(clamp(-1, var(--change) / 4, 1));
      transform-origin: left;
    }
  `,
})
export class PriceTable {
  /** Called when a row has shown a price. An output would have Angular check the page each time. */
  readonly onRender = input<() => void>();

  readonly #feed = inject(LiveFeed);

  protected readonly quotes = COMMODITIES.map((name) => this.#feed.quotesOf(name));
}
