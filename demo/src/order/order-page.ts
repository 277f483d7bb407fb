import { DecimalPipe } from '@angular/common';
import { Component, inject } from '@angular/core';
import { ReactiveFormsModule } from '@angular/forms';
import { RxBind, RxErrorLight, RxLet, RxModel, RxPush, RxSuspense, useCallback } from 'rx-frame';
import { combineLatest, filter, map, withLatestFrom } from 'rxjs';
import { Api } from '../data/api';
import { explain } from '../data/explain';
import { formatPrice } from '../data/format';
import { COMMODITIES, LiveFeed } from '../data/live-feed';
import { Card } from '../ui/card';
import { Draft } from './draft';

@Component({
  selector: 'demo-order-page',
  imports: [
    DecimalPipe,
    ReactiveFormsModule,
    RxBind,
    RxErrorLight,
    RxLet,
    RxModel,
    RxPush,
    RxSuspense,
    Card,
  ],
  providers: [Draft],
  host: { class: 'page' },
  templateUrl: './order-page.html',
  styleUrl: './order-page.css',
})
export class OrderPage {
  private readonly api = inject(Api);

  protected readonly draft = inject(Draft);
  protected readonly commodities = COMMODITIES;
  protected readonly explain = explain;
  protected readonly submit = useCallback();

  protected readonly total$ = combineLatest([inject(LiveFeed).prices$, this.draft.order]).pipe(
    map(([prices, { commodity, tonnes }]) => formatPrice((prices[commodity] ?? 0) * (tonnes ?? 0))),
  );

  /** A request for each valid submission. The template's `*rxLet` sends it and shows how it went. */
  protected readonly request$ = this.submit.calls.pipe(
    withLatestFrom(this.draft.problem, this.draft.order),
    filter(([, problem]) => !problem),
    map(([, , order]) => this.api.place(order)),
  );
}
