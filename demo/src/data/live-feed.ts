import { inject, Injectable } from '@angular/core';
import { poll, retryWithBackoff } from 'rx-frame';
import { Conduit } from 'rx-frame/conduit';
import {
  combineLatest,
  filter,
  mergeAll,
  scan,
  share,
  Subject,
  switchMap,
  tap,
  type Observable,
} from 'rxjs';
import commodities from '../../commodities.json';
import { eventStream } from './event-stream';
import { Faults } from './faults';
import { perSecond } from './per-second';

/** The percentages of the machine that are in use. */
export interface Load {
  type: 'load';
  cpu: number;
  memory: number;
}

export interface Quote {
  type: 'quote';
  name: string;
  price: number;
  /** Percent since the opening. */
  change: number;
}

export const COMMODITIES = commodities.map(({ name }) => name);

/** One connection to the server's events, open for as long as any binding follows it. */
@Injectable({ providedIn: 'root' })
export class LiveFeed {
  readonly #faults = inject(Faults);

  /** Quotes a second. */
  readonly rate = new Conduit(2000);

  /** A short break heals unseen. After a longer one the lights are on, and the poll tries again until it is over. */
  readonly #events$ = poll(
    () =>
      combineLatest([this.rate, this.#faults.disconnected]).pipe(
        switchMap(([rate]) => this.#connect(rate)),
        retryWithBackoff({ count: 2, delay: 200 }),
      ),
    { every: 1000 },
  ).pipe(
    tap(({ type }) => type === 'quote' && this.#received.next()),
    share(),
  );
  readonly #received = new Subject<void>();

  /** Quotes a second as they arrive, which is 0 during a break. */
  readonly received$ = perSecond(this.#received);
  readonly load$ = this.#events$.pipe(filter((event) => event.type === 'load'));
  readonly quotes$ = this.#events$.pipe(filter((event) => event.type === 'quote'));
  /** The newest price of every commodity. */
  readonly prices$ = this.quotes$.pipe(
    scan((prices, { name, price }) => ({ ...prices, [name]: price }), {} as Record<string, number>),
  );

  quotesOf(commodity: string): Observable<Quote> {
    return this.quotes$.pipe(filter(({ name }) => name === commodity));
  }

  #connect(rate: number): Observable<Load | Quote> {
    const params = new URLSearchParams({ rate: String(rate), ...this.#faults.params() });
    return eventStream<(Load | Quote)[]>(`/api/live?${params}`).pipe(mergeAll());
  }
}
