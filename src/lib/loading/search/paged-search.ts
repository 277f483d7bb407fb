import { untracked } from '@angular/core';
import type { Source } from '../../core/sources/source';
import type { OwnerOptions } from '../../shared/owner-injector';
import { assertFunction, assertMilliseconds, assertOptions } from '../bad-input';
import { createLoader } from '../load/load-source';
import type { Loadable } from '../load/loadable';
import { toParamsSource, type ParamsValue } from '../load/params';
import { SourceReader } from '../load/source-reader';
import type { Answer } from '../request';
import { toPositiveInteger, toQuery, type Page, type PageAnswer, type PageRequest } from './page';
import type { Paging } from './pager';
import { SearchDriver } from './search-driver';

/** The options of `pagedSearch`. */
export interface PagedSearchOptions extends OwnerOptions {
  /** Milliseconds after the last change before a query is sent. 300 by default. */
  debounce?: number;
  /** 20 by default. */
  pageSize?: number | string;
  /** Whether pages add up, as under a "load more" button. */
  append?: boolean;
  /**
   * A source of queries, such as `controlValue(control)`, or the query to start with. The search
   * waits for a source's first value. A signal needs an injection context or `injector`.
   */
  query?: Source<string | null | undefined> | string | null;
  /**
   * Milliseconds for which the results are kept after the last binding has gone. A binding that comes
   * meanwhile shows them at once, with `append` all their pages, while they are refreshed.
   */
  remember?: number;
}

/** The results of a search, and the functions that steer it. They need no `this`. */
export interface PagedSearch<T> {
  /** The current page, for any binding. */
  readonly results: Loadable<Page<T>>;
  /** Searches from page 1 after the debounce. `null` is the empty query. */
  readonly setQuery: (query: string | null | undefined) => void;
  /** Goes to a page, or to the last if it lies beyond. Throws unless it is a whole number from 1. */
  readonly setPage: (page: number | string) => void;
  /** Goes one page on from the one last asked for, unless that is known to be the last. */
  readonly nextPage: () => void;
  /** As `nextPage`, unless a page is on its way. An endless list can call it on every scroll event. */
  readonly loadMore: () => void;
  /** Goes one page back from the one last asked for, unless that is the first. */
  readonly previousPage: () => void;
  /** Returns to page 1 with a new size. Throws unless it is a whole number from 1. */
  readonly setPageSize: (pageSize: number | string) => void;
  /** Repeats the last request. */
  readonly retry: () => void;
}

/**
 * A search whose requests also have `params`, such as filters and a sort order. A new value of them
 * returns to page 1, with no debounce.
 *
 * ```ts
 * readonly search = pagedSearch(({ query, page, params }) => this.api.find(query, page, params), {
 *   params: { tag: this.tag, sort: this.sort },
 * });
 * ```
 *
 * @param options Its `params` take the forms of a loadable's. Signals need an injection context or `injector`.
 */
export function pagedSearch<T, C = string, S = unknown>(
  fetch: (
    request: PageRequest<C> & { readonly params: ParamsValue<S> },
    abort: AbortSignal,
  ) => Answer<PageAnswer<T>>,
  options: PagedSearchOptions & { params: S },
): PagedSearch<T>;
/**
 * A debounced search with pages, which count from 1.
 *
 * ```ts
 * readonly search = pagedSearch((params) =>
 *   this.http.get<PageAnswer<Product>>('/api/products', { params: { ...params } }),
 * );
 * ```
 *
 * It starts with the first binding of `results`, and sends its first query at once. A query is
 * trimmed, and skipped if unchanged. A new request cancels the one before.
 *
 * @param fetch Returns an Observable or a promise. `abort` fires when the call is cancelled.
 */
export function pagedSearch<T, C = string>(
  fetch: (request: PageRequest<C>, abort: AbortSignal) => Answer<PageAnswer<T>>,
  options?: PagedSearchOptions,
): PagedSearch<T>;
export function pagedSearch<T>(
  fetch: (request: never, abort: AbortSignal) => Answer<PageAnswer<T>>,
  options: PagedSearchOptions & { params?: unknown } = {},
): PagedSearch<T> {
  assertFunction('RXF036', 'fetch', fetch);
  assertOptions('pagedSearch', options);
  const { debounce = 300, pageSize = 20, append = false, query, params } = options;
  assertMilliseconds('debounce', debounce);
  const read = (source: unknown): SourceReader =>
    new SourceReader(source, 'pagedSearch() with a signal', options);
  const settings = {
    fetch: fetch as Paging<T>['fetch'],
    pageSize: toPositiveInteger('the page size', pageSize),
    queries: read(query),
    params: params === undefined ? undefined : read(toParamsSource(params)),
    append,
    debounce,
  };
  const { driver, loadable: results } = createLoader<Page<T>, SearchDriver<T>>(
    (loader) => new SearchDriver(loader, settings),
    options,
  );
  const { pager } = driver;
  const steer = (command: () => void): void => untracked(() => driver.steer(command));

  return {
    results,
    setQuery: (query) => steer(() => driver.setQuery(toQuery(query))),
    setPage: (page) => steer(() => driver.go({ page: toPositiveInteger('the page', page) })),
    nextPage: () => steer(() => pager.next()),
    loadMore: () => steer(() => pager.more()),
    previousPage: () => steer(() => pager.go({ page: pager.page - 1 })),
    setPageSize: (size) =>
      steer(() => driver.go({ pageSize: toPositiveInteger('the page size', size) })),
    retry: results.retry,
  };
}
