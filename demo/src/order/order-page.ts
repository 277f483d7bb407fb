import { Component, inject } from '@angular/core';
import { ReactiveFormsModule } from '@angular/forms';
import { RxBind, RxErrorLight, RxLet, RxModel, RxPush, RxSuspense } from 'rx-frame';
import { combineLatest, map } from 'rxjs';
import { formatPrice } from '../data/format';
import { COMMODITIES, LiveFeed } from '../data/live-feed';
import { Card } from '../ui/card';
import { Checkout } from './checkout';
import { areTonnes, Draft, isPort } from './draft';

@Component({
  selector: 'demo-order-page',
  imports: [
    ReactiveFormsModule,
    RxBind,
    RxErrorLight,
    RxLet,
    RxModel,
    RxPush,
    RxSuspense,
    Card,
    Checkout,
  ],
  host: { class: 'page' },
  templateUrl: './order-page.html',
  styleUrl: './order-page.css',
})
export class OrderPage {
  protected readonly draft = inject(Draft);
  protected readonly commodities = COMMODITIES;
  protected readonly hasBadTonnes$ = this.draft.fields.tonnes.pipe(map((each) => !areTonnes(each)));
  protected readonly hasBadPort$ = this.draft.fields.port.pipe(map((each) => !isPort(each)));

  protected readonly total$ = combineLatest([inject(LiveFeed).prices$, this.draft.order]).pipe(
    map(([prices, { commodity, tonnes }]) =>
      areTonnes(tonnes) ? formatPrice((prices[commodity] ?? 0) * tonnes!) : '–',
    ),
  );
}
