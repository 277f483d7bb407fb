import { afterTimeout } from '../../core/app/timers';
import { isObject } from '../../core/sources/state';
import { Loader } from '../loader';
import { areSameParams, type Question } from '../memory';
import type { SourceReader, Update } from '../source-reader';
import { toQuery, type Page } from './page';
import { Pager, type Paging } from './pager';

interface SearchSettings<T> extends Paging<T> {
  readonly queries: SourceReader;
  /** Absent if the search has no such option. */
  readonly params: SourceReader | undefined;
  readonly debounce: number;
  readonly remember: number;
}

/** The loader of a search. It brings each query to the pager after its debounce, and params at once. */
export class SearchLoader<T> extends Loader<Page<T>> {
  readonly pager: Pager<T>;
  readonly #queries: SourceReader;
  readonly #debounce: number;
  #hasQuery = false;
  /** The source's last query. */
  #lastSourceQuery: string | undefined;
  #debounced: { query: string; cancel: () => void } | undefined;
  /** Whether the search has params, and their source has no value now. */
  #awaitsParams: boolean;
  readonly #hasParams: boolean;

  constructor(settings: SearchSettings<T>) {
    const { queries, params } = settings;
    super(params ? [params, queries] : [queries], settings.remember);
    this.#queries = queries;
    this.#debounce = settings.debounce;
    this.#awaitsParams = this.#hasParams = !!params;
    this.pager = new Pager(this, settings);
  }

  override open(): void {
    super.open();
    if (this.#hasQuery) this.#start();
  }

  override close(): void {
    this.pager.forgetList();
    super.close();
    this.#awaitsParams = this.#hasParams;
    this.#endDebounce();
  }

  /** What the last user has typed goes too. A source of queries gives its own again. */
  override reset(): void {
    this.takeDebounced();
    this.pager.reset();
    this.#hasQuery = false;
    this.#lastSourceQuery = undefined;
    this.#awaitsParams = this.#hasParams;
    super.reset();
  }

  setQuery(query: string): void {
    this.takeDebounced();
    if (!this.isOpen || !this.request) {
      // The first query is no change, so a page that was set before it, from a URL say, stands.
      this.pager.go({ query, page: this.#hasQuery ? undefined : this.pager.page });
      this.#hasQuery = true;
      this.resume();
      this.#start();
    } else if (this.#debounce) {
      this.#debounced = {
        query,
        cancel: afterTimeout(() => this.#endDebounce(), this.#debounce),
      };
    } else {
      this.pager.go({ query });
    }
  }

  /** Gives the query that is being debounced, if any, and ends its wait. */
  takeDebounced(): string | undefined {
    const debounced = this.#debounced;
    this.#debounced = undefined;
    debounced?.cancel();
    return debounced?.query;
  }

  /** A source that fails stays subscribed, and the search goes on if it recovers. */
  protected follow(update: Update, source: SourceReader): void {
    if (source !== this.#queries) return this.#followParams(update);
    const { status, arrival, error: failure } = update;
    if (status === 'failed') return this.#fail(failure);
    if (!this.request && !this.#awaitsParams && (arrival || status === 'pending'))
      this.stop('pending');
    try {
      if (arrival) this.#take(toQuery(arrival.value));
    } catch (error) {
      this.subscribers.report({ error });
      return this.#fail(error);
    }
    if (status === 'pending') return;
    this.#hasQuery = true;
    this.#start();
  }

  protected override askAgain(question: Question<Page<T>>): void {
    // With no binding, the search may have been steered away from the remembered page.
    if (!this.isOpen && !this.pager.key.every((each, at) => each === question.key[at])) return;
    this.pager.forgetList();
    this.pager.ask('background');
  }

  protected override repeat(question: Question<Page<T>>): void {
    // The list may have grown since the answer.
    if (this.request!.hasValue) this.pager.forgetEnd();
    this.load(question, this.pager.wait);
  }

  #followParams({ status, emission, arrival, error, keepsAnswer }: Update): void {
    const value = emission?.value;
    const { pager } = this;
    this.#awaitsParams =
      status === 'failed' || !emission || (status === 'pending' && !!keepsAnswer);
    if (this.#awaitsParams) return this.stop(status, error, keepsAnswer);
    if (!this.request) this.stop('pending');
    // The same object again may have been changed in place, unless it is replayed to a new subscription.
    const isChanged =
      value === pager.params
        ? isObject(value) && !!this.request
        : !areSameParams(value, pager.params);
    if (arrival && (isChanged || !pager.hasParams)) pager.setParams(value, this.takeDebounced());
    if (this.#hasQuery) this.#start();
  }

  #take(query: string): void {
    // What a source replays to a new subscription must not undo a later `setQuery`.
    const isReplay = !this.request && query === this.#lastSourceQuery;
    this.#lastSourceQuery = query;
    if (!isReplay) this.setQuery(query);
  }

  /** Makes the first request, if the search is bound and waits for that. */
  #start(): void {
    const isBlocked = this.#awaitsParams || this.subscribers.latest.status === 'failed';
    if (!this.#queries.isOpen || this.request || isBlocked) return;
    const isRemembered = this.recall(this.pager.key);
    // A subscriber may have left, or gone to another page, on hearing of the remembered one.
    if (this.isOpen && !this.request) this.pager.ask(isRemembered ? 'background' : undefined);
  }

  #fail(error: unknown): void {
    this.stop('failed', error);
    this.#endDebounce();
  }

  #endDebounce(): void {
    this.pager.go({ query: this.takeDebounced() });
  }
}
