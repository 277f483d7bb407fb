import { DecimalPipe } from '@angular/common';
import { Component, inject, signal } from '@angular/core';
import { FormControl, ReactiveFormsModule } from '@angular/forms';
import { ActivatedRoute, Router, type ParamMap, type Params } from '@angular/router';
import {
  bindEffect,
  bindSignal,
  controlValue,
  NgConduit,
  pagedSearch,
  RxErrorLight,
  RxLet,
  RxModel,
  RxSuspense,
  type PageRequest,
} from 'rx-frame';
import { Gate } from 'rx-frame/conduit';
import { combineLatest } from 'rxjs';
import { Api } from '../data/api';
import { Card } from '../ui/card';
import { InView } from './in-view';

const SIZES = [10, 25, 50];

@Component({
  selector: 'demo-finder',
  imports: [
    DecimalPipe,
    ReactiveFormsModule,
    RxErrorLight,
    RxLet,
    RxModel,
    RxSuspense,
    Card,
    InView,
  ],
  templateUrl: './finder.html',
  styleUrl: './finder.css',
})
export class Finder {
  readonly #api = inject(Api);
  readonly #route = inject(ActivatedRoute);
  readonly #router = inject(Router);

  protected readonly append = !!this.#route.snapshot.data['append'];
  protected readonly sizes = SIZES;
  protected readonly size = new NgConduit<string>();
  protected readonly query = new FormControl('');

  /** What the fields ask for, as query parameters. The URL has it only once it is answered. */
  readonly wanted = bindSignal(
    combineLatest([controlValue(this.query), this.size], (query, size) =>
      toParams({ query: query ?? '', page: 1, pageSize: Number(size) }),
    ),
    { initial: {} },
  );

  /** Whether the last request adds to the list. If any other fails, the old results would mislead. */
  protected readonly isAppending = signal(false);

  protected readonly search = pagedSearch(
    ({ query, page, pageSize, cursor }) => {
      this.isAppending.set(cursor !== undefined);
      return this.append
        ? this.#api.searchAfter(query, pageSize, cursor)
        : this.#api.search(query, page, pageSize);
    },
    { query: controlValue(this.query), append: this.append },
  );

  constructor() {
    const atOnce = { strategy: 'immediate' } as const;
    bindEffect(this.size, this.search.setPageSize, atOnce);

    // The gate keeps a URL that we wrote from coming back over what has been typed since.
    const gate = new Gate();
    bindEffect(this.#route.queryParamMap, (url) => gate.run(() => this.#readUrl(url)), atOnce);
    bindEffect(this.search.results, (page) => void gate.run(() => this.#writeUrl(page)));
  }

  #readUrl(url: ParamMap): void {
    const page = Number(url.get('page'));
    const size = Number(url.get('size'));
    this.query.setValue(url.get('q'));
    this.size.next(String(SIZES.includes(size) ? size : SIZES[0]));
    this.search.setPage(Number.isSafeInteger(page) && page > 0 ? page : 1);
  }

  #writeUrl(page: PageRequest): Promise<boolean> {
    return this.#router.navigate([], { queryParams: toParams(page), replaceUrl: true });
  }
}

function toParams({ query, page, pageSize }: PageRequest): Params {
  return {
    q: query || null,
    page: page > 1 ? page : null,
    size: pageSize === SIZES[0] ? null : pageSize,
  };
}
