import { untracked } from '@angular/core';
import type { OwnerOptions } from '../../component/owner-injector';
import type { Source } from '../../core/sources/source';
import { assertMilliseconds } from '../bad-input';
import { LoadableSource, type Loadable } from '../loadable';
import { Loader } from '../loader';
import { toPositiveInteger, toQuery, type Page, type PageAnswer, type PageRequest } from './page';
import { Pager } from './pager';
import type { Answer } from '../request';
import { Queries } from './queries';
import { SourceReader } from '../source-reader';

/** The options of `pagedSearch`. */
export interface PagedSearchOptions extends OwnerOptions {
  /** Milliseconds that a query must rest before it is sent. 300 by default. */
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
}

/** The results of a search, and the functions that steer it. They need no `this`. */
export interface PagedSearch<T> {
  /** The current page, for any binding. */
  readonly results: Loadable<Page<T>>;
  /** Searches from page 1 once the query has rested. `null` is the empty query. */
  readonly setQuery: (query: string | null | undefined) => void;
  /** Goes to a page, or to the last if it lies beyond. Throws unless it is a whole number from 1. */
  readonly setPage: (page: number | string) => void;
  /** Goes one page on from the one last asked for, unless that is known to be the last. */
  readonly nextPage: () => void;
  /** As `nextPage`, unless a request is out. An endless list can call it on every scroll event. */
  readonly loadMore: () => void;
  /** Goes one page back from the one last asked for, unless that is the first. */
  readonly previousPage: () => void;
  /** Returns to page 1 with a new size. Throws unless it is a whole number from 1. */
  readonly setPageSize: (pageSize: number | string) => void;
  /** Repeats the last request. */
  readonly retry: () => void;
}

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
  options: PagedSearchOptions = {},
): PagedSearch<T> {
  const { debounce = 300, pageSize = 20, append = false, query } = options;
  assertMilliseconds('debounce', debounce);
  const size = toPositiveInteger('the page size', pageSize);
  const pager = new Pager<T>(
    (request, abort) => fetch(request as PageRequest<C>, abort),
    size,
    append,
  );
  const source = new SourceReader(query, 'pagedSearch() with a signal', options);
  const queries = new Queries(pager, source, debounce);
  const loader = new Loader(
    queries,
    (asked: PageRequest) => () => pager.send(asked),
    () => pager.wait,
  );
  const results = new LoadableSource(
    loader.subscribers,
    () => queries.isRunning && pager.refresh(),
  );
  // A query that is still resting goes along, so that the two changes make one request.
  const go = (to: Partial<PageRequest>): void => pager.go({ ...to, query: queries.takeTyped() });

  return {
    results,
    setQuery: (query) => untracked(() => queries.setQuery(toQuery(query))),
    setPage: (page) => go({ page: toPositiveInteger('the page', page) }),
    nextPage: () => pager.next(),
    loadMore: () => void (pager.isWaiting || pager.next()),
    previousPage: () => pager.go({ page: pager.page - 1 }),
    setPageSize: (size) => go({ pageSize: toPositiveInteger('the page size', size) }),
    retry: results.retry,
  };
}
