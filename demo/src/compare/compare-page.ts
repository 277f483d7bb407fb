import { Component, inject } from '@angular/core';
import { RxBind, RxErrorLight, RxSuspense } from 'rx-frame';
import { map, shareReplay } from 'rxjs';
import { formatPrice, formatWhole } from '../data/format';
import { COMMODITIES, LiveFeed } from '../data/live-feed';
import { Card } from '../ui/card';
import { RatePicker } from '../ui/rate-picker';
import { AsyncApp } from './async-app';
import { BindLane, LetLane, PushLane } from './lanes';
import { Meter } from './meter';
import { PaceTrial } from './pace-trial';
import { Readout } from './readout';

@Component({
  selector: 'demo-compare-page',
  imports: [
    RxBind,
    RxErrorLight,
    RxSuspense,
    AsyncApp,
    BindLane,
    Card,
    LetLane,
    Meter,
    PaceTrial,
    PushLane,
    RatePicker,
    Readout,
  ],
  host: { class: 'page' },
  templateUrl: './compare-page.html',
  styleUrl: './compare-page.css',
})
export class ComparePage {
  readonly #feed = inject(LiveFeed);

  protected readonly received$ = this.#feed.received$.pipe(map(formatWhole));
  protected readonly amounts = COMMODITIES.map((name) =>
    this.#feed.quotesOf(name).pipe(
      map(({ price }) => price),
      shareReplay({ bufferSize: 1, refCount: true }),
    ),
  );
  protected readonly prices = this.amounts.map((amount$) => amount$.pipe(map(formatPrice)));
}
