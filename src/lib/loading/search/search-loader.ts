import { timer, type Subscription } from 'rxjs';
import type { Update } from '../../core/sources/state';
import { Loader } from '../loader';
import type { Request } from '../request';
import type { SourceReader } from '../source-reader';
import { toQuery, type Page } from './page';
import { Pager, type Paging } from './pager';

/** The loader of a search. It brings each query to the pager after its debounce. */
export class SearchLoader<T> extends Loader<Page<T>> {
  readonly pager: Pager<T>;
  readonly #debounce: number;
  #hasQuery = false;
  /** The source's last query. */
  #lastSourceQuery: string | undefined;
  #debounced: { query: string; timer: Subscription } | undefined;

  constructor(queries: SourceReader, debounce: number, paging: Paging<T>) {
    super(queries);
    this.#debounce = debounce;
    this.pager = new Pager(this, paging);
  }

  override open(): void {
    super.open();
    if (this.#hasQuery) this.#start();
  }

  override close(): void {
    super.close();
    this.#endDebounce();
    this.pager.forgetList();
  }

  refresh(): void {
    this.pager.refresh();
  }

  setQuery(query: string): void {
    this.takeDebounced();
    if (!this.request) {
      // The first query is no change, so a page that was set before it, from a URL say, stands.
      this.pager.go({ query, page: this.#hasQuery ? undefined : this.pager.page });
      this.#hasQuery = true;
      this.#start();
    } else if (this.#debounce) {
      this.#debounced = {
        query,
        timer: timer(this.#debounce).subscribe(() => this.#endDebounce()),
      };
    } else {
      this.pager.go({ query });
    }
  }

  /** Gives the query that is being debounced, if any, and ends its wait. */
  takeDebounced(): string | undefined {
    const debounced = this.#debounced;
    this.#debounced = undefined;
    debounced?.timer.unsubscribe();
    return debounced?.query;
  }

  /** A source that fails stays subscribed, and the search goes on if it recovers. */
  protected follow({ status, isFresh, value, failure }: Update): void {
    if (status === 'failed') return this.#fail(failure);
    if (!this.request && (isFresh || status === 'pending')) this.stop('pending');
    try {
      if (isFresh) this.#take(toQuery(value));
    } catch (error) {
      this.subscribers.report({ error });
      return this.#fail(error);
    }
    if (status !== 'pending') this.#start();
  }

  protected override repeat({ send, hasValue }: Request<Page<T>>): void {
    // The list may have grown since the answer.
    if (hasValue) this.pager.forgetEnd();
    this.load(send, this.pager.wait);
  }

  #take(query: string): void {
    // What a source replays to a new subscription must not undo a later `setQuery`.
    const isReplay = !this.request && query === this.#lastSourceQuery;
    this.#lastSourceQuery = query;
    if (!isReplay) this.setQuery(query);
  }

  /** Makes the first request, if the search is bound and waits for that. */
  #start(): void {
    if (!this.source.isOpen || this.request || this.subscribers.latest.status === 'failed') return;
    this.#hasQuery = true;
    this.pager.ask();
  }

  #fail(error: unknown): void {
    this.stop('failed', error);
    this.#endDebounce();
  }

  #endDebounce(): void {
    this.pager.go({ query: this.takeDebounced() });
  }
}
