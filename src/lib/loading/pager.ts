import { Observable, Subject } from 'rxjs';
import { checkAnswer, type Page, type PageAnswer, type PageRequest } from './page';
import { PageBounds } from './page-bounds';
import { request, type Answer } from './request';

/** Knows which page is wanted, and which request leads there. */
export class Pager<T> {
  /** Each request to make, which replaces the one before. */
  readonly requests = new Subject<PageRequest>();
  query = '';
  /** The page that is wanted. It runs ahead of the answers, so that no click is lost. */
  page = 1;

  #bounds = new PageBounds();
  /** With `append`, the items of each page so far. */
  #pages: (readonly T[])[] = [];
  /** Whether the wanted page lay beyond the end, so that the last one is being looked for. */
  #seeking = false;
  #asked: PageRequest | undefined;
  #status: 'pending' | 'answered' | 'failed' = 'pending';
  /** Counts requests. One that answers at once is replaced before it can be unsubscribed. */
  #turn = 0;
  #asking = false;
  readonly #fetch: (request: PageRequest, abort: AbortSignal) => Answer<PageAnswer<T>>;
  #pageSize: number;
  readonly #append: boolean;

  constructor(
    fetch: (request: PageRequest, abort: AbortSignal) => Answer<PageAnswer<T>>,
    pageSize: number,
    append: boolean,
  ) {
    this.#fetch = fetch;
    this.#pageSize = pageSize;
    this.#append = append;
  }

  /** Whether the next answer adds to items that are shown. */
  get appending(): boolean {
    return this.#pages.length > 0;
  }

  /** Goes to a page, by default of the same list. A new list starts on page 1. */
  go({ query = this.query, pageSize = this.#pageSize, page }: Partial<PageRequest>): void {
    if (query !== this.query || pageSize !== this.#pageSize) {
      this.query = query;
      this.#pageSize = pageSize;
      this.page = 1;
      this.forgetEnd();
      this.#pages = [];
      this.#asked = undefined;
    } else if (page === undefined) {
      return;
    }
    this.#seeking = false;
    this.page = Math.max(1, Math.min(page ?? 1, this.#bounds.lastPage(pageSize)));
    const isAsked = this.#asked?.page === (this.#status === 'pending' ? this.#step() : this.page);
    if (!isAsked || this.#status === 'failed') this.ask();
  }

  next(): void {
    // "Load more" after a failure means the page that failed.
    const owed = this.#append && this.#status === 'failed' && this.#pages.length < this.page;
    this.go({ page: owed ? this.page : this.page + 1 });
  }

  forgetEnd(): void {
    this.#bounds = new PageBounds();
  }

  /** Makes the next request on the way to the wanted page. */
  ask(): void {
    this.#status = 'pending';
    this.#asked = { query: this.query, page: this.#step(), pageSize: this.#pageSize };
    this.#turn++;
    if (this.#asking) return;
    // A loop, as answers that come at once would otherwise nest as deep as there are pages.
    this.#asking = true;
    for (let sent; sent !== this.#turn;) {
      sent = this.#turn;
      this.requests.next(this.#asked);
    }
    this.#asking = false;
  }

  /** The call for one request. It gives no value if its answer only leads to another request. */
  send(asked: PageRequest): Observable<Page<T>> {
    return new Observable((subscriber) => {
      // A request that is repeated after its answer is a refresh, and the list may have grown.
      const refresh = this.#status === 'answered';
      const turn = this.#turn;
      const isCurrent = (): boolean => turn === this.#turn && !subscriber.closed;
      this.#status = 'pending';
      const fail = (error: unknown): void => {
        this.#status = 'failed';
        subscriber.error(error);
      };
      const take = (answer: PageAnswer<T>): void => {
        if (refresh) this.forgetEnd();
        const page = this.#take(asked, answer);
        this.#asked = page ?? asked;
        this.#status = 'answered';
        if (page) subscriber.next(page);
        if (isCurrent() && page?.page !== this.page) this.ask();
      };
      return request((abort) => this.#fetch({ ...asked }, abort)).subscribe({
        next: (answer) => {
          try {
            if (isCurrent()) take(answer);
          } catch (error) {
            fail(error);
          }
        },
        error: (error) => isCurrent() && fail(error),
        complete: () => isCurrent() && subscriber.complete(),
      });
    });
  }

  /** With `append`, pages are fetched in turn, so that none is skipped. */
  #step(): number {
    return this.#append ? Math.min(this.page, this.#pages.length + 1) : this.page;
  }

  /** Learns from an answer, and gives the page to show unless another must be fetched first. */
  #take(asked: PageRequest, answer: PageAnswer<T>): Page<T> | undefined {
    const { items, total } = checkAnswer(answer);
    const bounds = this.#bounds;
    const pageSize = this.#pageSize;
    bounds.learn(asked.page, pageSize, items.length, total);
    const last = bounds.lastPage(pageSize);
    const beyond = asked.page > last;
    const page = Math.min(asked.page, last);
    this.page = Math.max(page, Math.min(this.page, last));

    if (this.#append) {
      // A total that has shrunk outdates the last page; an empty page only marks the end.
      if (beyond && total !== undefined) return undefined;
      this.#pages = beyond
        ? this.#pages.slice(0, page)
        : [...this.#pages.slice(0, page - 1), items];
    } else {
      this.#seeking = beyond || (this.#seeking && page < last);
      if (this.#seeking) return void (this.page = bounds.probe(pageSize));
    }
    const shown = this.#append ? this.#pages.flat() : items;
    return { ...asked, page, items: shown, total, hasNext: page < last, hasPrevious: page > 1 };
  }
}
