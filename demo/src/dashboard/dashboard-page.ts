import { Component, inject } from '@angular/core';
import { bindSignal, RxErrorLight, RxSuspense, useCallback } from 'rx-frame';
import { map } from 'rxjs';
import { LiveFeed } from '../data/live-feed';
import { perSecond } from '../data/per-second';
import { Card } from '../ui/card';
import { RatePicker } from '../ui/rate-picker';
import { MachinePanel } from './machine-panel';
import { PriceTable } from './price-table';
import { RequestsPanel } from './requests-panel';
import { Stat } from './stat';

@Component({
  selector: 'demo-dashboard-page',
  imports: [
    RxErrorLight,
    RxSuspense,
    Card,
    MachinePanel,
    PriceTable,
    RatePicker,
    RequestsPanel,
    Stat,
  ],
  host: { class: 'page' },
  templateUrl: './dashboard-page.html',
  styleUrl: './dashboard-page.css',
})
export class DashboardPage {
  readonly #feed = inject(LiveFeed);

  protected readonly countRender = useCallback();

  protected readonly cpu$ = this.#feed.load$.pipe(map(({ cpu }) => cpu));
  protected readonly memory$ = this.#feed.load$.pipe(map(({ memory }) => memory));
  protected readonly received$ = this.#feed.received$;
  protected readonly rendered$ = perSecond(this.countRender.calls);
  /** The two counts share a scale, so that their charts compare. */
  protected readonly scale = bindSignal(this.#feed.rate.pipe(map((rate) => rate * 1.25 + 10)), {
    initial: 1,
  });
}
