import { DecimalPipe } from '@angular/common';
import { Component, effect, ElementRef, inject, signal } from '@angular/core';
import { ActivatedRoute, Router, type ParamMap } from '@angular/router';
import {
  bindEffect,
  pagedSearch,
  RxErrorLight,
  RxLet,
  RxSuspense,
  type PageRequest,
} from 'rx-frame';
import { Api } from '../data/api';
import { Card } from '../ui/card';
import { InView } from './in-view';

const SIZES = [10, 25, 50];

@Component({
  selector: 'demo-finder',
  imports: [DecimalPipe, RxErrorLight, RxLet, RxSuspense, Card, InView],
  templateUrl: './finder.html',
  styleUrl: './finder.css',
})
export class Finder {
  readonly #api = inject(Api);
  readonly #route = inject(ActivatedRoute);
  readonly #router = inject(Router);
  readonly #element = inject<ElementRef<Element>>(ElementRef).nativeElement;

  protected readonly append = !!this.#route.snapshot.data['append'];
  protected readonly sizes = SIZES;

  /** What the user has asked for. The URL has it before the answer, so a reload loses no query. */
  protected readonly asked = signal<PageRequest>({ query: '', page: 1, pageSize: SIZES[0] });

  protected readonly search = pagedSearch(
    ({ query, page, pageSize, cursor }) => {
      this.asked.update((asked) => ({ ...asked, page, pageSize }));
      return this.append
        ? this.#api.searchAfter(query, pageSize, cursor)
        : this.#api.search(query, page, pageSize);
    },
    { append: this.append },
  );

  constructor() {
    // While this runs, the router still tells whose navigation it is.
    bindEffect(this.#route.queryParamMap, (url) => this.#readUrl(url), { strategy: 'immediate' });
    effect(() => this.#writeUrl(this.asked()));
  }

  protected type(query: string): void {
    const isNew = query.trim() !== this.asked().query.trim();
    this.asked.update((asked) => ({ ...asked, query, page: isNew ? 1 : asked.page }));
    this.search.setQuery(query);
  }

  /** On a phone, Next is far below the first rows of the page that it brings. */
  protected readonly showTop = (): void => {
    if (!this.append && this.#element.getBoundingClientRect().top < 0)
      this.#element.scrollIntoView();
  };

  #readUrl(url: ParamMap): void {
    if (this.#router.currentNavigation()?.extras.info === this) return;
    const [number, size] = [Number(url.get('page')), Number(url.get('size'))];
    const query = url.get('q') ?? '';
    const page = Number.isSafeInteger(number) && number > 0 ? number : 1;
    const pageSize = SIZES.includes(size) ? size : SIZES[0];
    this.search.setQuery(query);
    this.search.setPageSize(pageSize);
    this.search.setPage(page);
    this.asked.set({ query, page, pageSize });
  }

  #writeUrl({ query, page, pageSize }: PageRequest): void {
    const queryParams = {
      q: query || null,
      page: page > 1 ? page : null,
      size: pageSize === SIZES[0] ? null : pageSize,
    };
    void this.#router.navigate([], { queryParams, replaceUrl: true, info: this });
  }
}
