import { afterTimeout } from '../../core/app/timers';
import type { Status } from '../../core/sources/state';
import { isRefreshOf, type Driver } from '../load/driver';
import type { Query } from '../load/load';
import type { Loader } from '../load/loader';
import { areSameParams, noteContent, type Params } from '../load/params';
import type { SourceReader, Update } from '../load/source-reader';
import { toQuery, type Page, type PageRequest } from './page';
import { Pager, type Paging } from './pager';

interface SearchSettings<T> extends Paging<T> {
  readonly queries: SourceReader;
  /** Absent if the search has no such option. */
  readonly params: SourceReader | undefined;
  readonly debounce: number;
}

/** Drives a search. It brings each query to the pager after its debounce, and params at once. */
export class SearchDriver<T> implements Driver<Page<T>> {
  readonly readers: SourceReader[];
  readonly pager: Pager<T>;
  readonly #loader: Loader<Page<T>>;
  readonly #settings: SearchSettings<T>;
  #hasQuery = false;
  /** The last query that the source of queries gave. */
  #lastSourceQuery: string | undefined;
  #debounced: { query: string; cancel: () => void } | undefined;
  /** Whether the search has params, and their source has no value now. */
  #awaitsParams: boolean;

  constructor(loader: Loader<Page<T>>, settings: SearchSettings<T>) {
    const { queries, params } = settings;
    this.#loader = loader;
    this.#settings = settings;
    this.readers = params ? [params, queries] : [queries];
    this.#awaitsParams = !!params;
    this.pager = new Pager(loader, settings);
  }

  /**
   * Carries out a command of the app's. A signal that changed before the command counts as coming
   * before it, so that new params do not undo the page that `ngOnChanges` sets for them.
   */
  steer(command: () => void): void {
    this.#loader.together(() => {
      for (const reader of this.readers) reader.catchUp();
      command();
    });
  }

  /** A query that is being debounced is sent too, so that the two changes make one request. */
  go(to: Partial<PageRequest>): void {
    this.pager.go({ ...to, query: this.#takeDebounced() });
  }

  setQuery(query: string): void {
    const { isOpen, request } = this.#loader.load;
    const { debounce } = this.#settings;
    this.#takeDebounced();
    if (!isOpen || !request) {
      // The first query is no change, so a page that was set before it, from a URL say, stands.
      this.pager.go({ query, page: this.#hasQuery ? undefined : this.pager.page });
      this.#hasQuery = true;
      this.#loader.resume();
      this.start();
    } else if (debounce) {
      this.#debounced = { query, cancel: afterTimeout(() => this.go({}), debounce) };
    } else {
      this.pager.go({ query });
    }
  }

  follow(update: Update, reader: SourceReader): void {
    if (reader === this.#settings.queries) this.#followQueries(update);
    else this.#followParams(update);
  }

  /** Makes the first request, if the search is bound and has all that it needs. */
  start(): void {
    const loader = this.#loader;
    const { request, state } = loader.load;
    const isReady = this.#hasQuery && !this.#awaitsParams && this.#settings.queries.isOpen;
    if (!isReady || request || state.status === 'failed') return;
    const isRemembered = loader.recall(this.pager.wanted);
    // A subscriber may have left, or gone to another page, on hearing of the remembered one.
    if (loader.load.isOpen && !loader.load.request)
      this.pager.ask(isRemembered ? 'background' : undefined);
  }

  refresh(query: Query<Page<T>>): void {
    const { place, params } = this.pager.wanted;
    // With no binding, the search may have been steered away from the remembered page.
    const isAway = place !== query.place || !areSameParams(params, query.params);
    if (this.#loader.load.isOpen || !isAway) this.pager.refresh();
  }

  retry(query: Query<Page<T>>): void {
    this.pager.retry(query);
  }

  close(): void {
    this.pager.forgetPages();
    this.#awaitsParams = !!this.#settings.params;
    this.go({});
  }

  /** What the last user has typed goes too. A source of queries gives its own again. */
  reset(): void {
    this.#takeDebounced();
    this.pager.reset();
    this.#hasQuery = false;
    this.#lastSourceQuery = undefined;
    this.#awaitsParams = !!this.#settings.params;
  }

  /** A source that fails stays subscribed, and the search goes on if it recovers. */
  #followQueries({ status, arrival, error }: Update): void {
    if (status === 'failed') return this.#fail(error);
    const isWaiting = !this.#loader.load.request && !this.#awaitsParams;
    if (isWaiting && (arrival || status === 'pending')) this.#halt('pending');
    try {
      if (arrival) this.#takeQuery(toQuery(arrival.value));
    } catch (error) {
      this.#loader.reports.add({ error });
      return this.#fail(error);
    }
    this.#hasQuery ||= status !== 'pending';
    if (status !== 'pending') this.start();
  }

  #takeQuery(query: string): void {
    // What a source replays to a new subscription must not undo a later `setQuery`.
    const isReplay = !this.#loader.load.request && query === this.#lastSourceQuery;
    this.#lastSourceQuery = query;
    if (!isReplay) this.setQuery(query);
  }

  #followParams({ status, emission, arrival, error, keepsAnswer }: Update): void {
    const loader = this.#loader;
    const { request } = loader.load;
    this.#awaitsParams =
      status === 'failed' || !emission || (status === 'pending' && !!keepsAnswer);
    if (this.#awaitsParams) return this.#halt(status, error, keepsAnswer);
    if (arrival && isRefreshOf(loader.load, arrival)) {
      const params = noteContent(arrival.value);
      // A fast poll upstream would otherwise cancel every request before its answer.
      return loader.afterRequest(() => this.pager.refresh(this.#ifNew(params)));
    }
    if (!request) this.#halt('pending');
    const params = arrival && this.#ifNew(noteContent(arrival.value));
    if (arrival) loader.afterRequest(undefined);
    if (params) this.pager.setParams(params, this.#takeDebounced());
    this.start();
  }

  #ifNew(params: Params): Params | undefined {
    const last = this.pager.params;
    return last && areSameParams(last, params) ? undefined : params;
  }

  /** Gives the query that is being debounced, if any, and ends its wait. */
  #takeDebounced(): string | undefined {
    const debounced = this.#debounced;
    this.#debounced = undefined;
    debounced?.cancel();
    return debounced?.query;
  }

  #halt(status: Status, error?: unknown, keepsAnswer?: boolean): void {
    this.#loader.dispatch({ type: 'halt', status, error, keepsAnswer });
  }

  #fail(error: unknown): void {
    this.#halt('failed', error);
    this.go({});
  }
}
