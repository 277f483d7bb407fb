import { Observable } from 'rxjs';
import type { Wait } from '../loader';
import { checkAnswer, type Page, type PageAnswer, type PageRequest } from './page';
import { Cursors, PageBounds } from './page-bounds';
import { request, type Answer } from '../request';

/** Knows which page is wanted, and which request leads there. */
export class Pager<T> {
  /** Hears of each request to make, which replaces the one before. */
  onRequest: (request: PageRequest) => void = () => {};
  query = '';
  /** The page that is wanted. It runs ahead of the answers, so that no click is lost. */
  page = 1;

  #bounds = new PageBounds();
  #cursors: Cursors | undefined;
  /** With `append`, the items of each page so far. A refresh fetches them all anew. */
  #pages: (readonly T[])[] = [];
  /** How many pages are on show, with `append`. */
  #shown = 0;
  /** Whether the requests are those of a refresh, which nobody waits for. */
  #isRefreshing = false;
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

  /** What shows while the coming request is out. */
  get wait(): Wait {
    if (this.#isRefreshing) return 'background';
    return this.#shown ? 'kept' : 'pending';
  }

  get isWaiting(): boolean {
    return this.#status === 'pending';
  }

  /** Goes to a page, by default of the same list. A new list starts on page 1. */
  go({ query = this.query, pageSize = this.#pageSize, page }: Partial<PageRequest>): void {
    if (query !== this.query || pageSize !== this.#pageSize) {
      this.query = query;
      this.#pageSize = pageSize;
      this.page = 1;
      this.forgetEnd();
      this.#pages = [];
      this.#shown = 0;
      this.#cursors = this.#asked = undefined;
    } else if (page === undefined) {
      return;
    }
    this.#seeking = false;
    this.page = Math.max(1, Math.min(page ?? 1, this.#lastPage));
    const isAsked = this.#asked?.page === (this.#status === 'pending' ? this.#step() : this.page);
    if (isAsked && this.#status !== 'failed') return;
    this.#isRefreshing = false;
    this.ask();
  }

  next(): void {
    // "Load more" after a failure means the page that failed.
    const owed = this.#append && this.#status === 'failed' && this.#pages.length < this.page;
    this.go({ page: owed ? this.page : this.page + 1 });
  }

  /** Asks again for what is on show: with `append`, for every page in turn. */
  refresh(): void {
    this.#isRefreshing = true;
    this.#pages = [];
    this.forgetEnd();
    this.ask();
  }

  forgetEnd(): void {
    this.#bounds = new PageBounds();
  }

  /** Makes the next request on the way to the wanted page. */
  ask(): void {
    this.#status = 'pending';
    const page = this.#step();
    const key = this.#cursors?.keyOf(page) as Pick<PageRequest, 'cursor'> | undefined;
    this.#asked = { query: this.query, page, pageSize: this.#pageSize, ...key };
    this.#turn++;
    if (this.#asking) return;
    // A loop, as answers that come at once would otherwise nest as deep as there are pages.
    this.#asking = true;
    for (let sent; sent !== this.#turn;) {
      sent = this.#turn;
      this.onRequest(this.#asked);
    }
    this.#asking = false;
  }

  /** The call for one request. It gives no value if its answer only leads to another request. */
  send(asked: PageRequest): Observable<Page<T>> {
    return new Observable((subscriber) => {
      // If a request is repeated after its answer, the list may have grown.
      const isRepeat = this.#status === 'answered';
      const turn = this.#turn;
      const isCurrent = (): boolean => turn === this.#turn && !subscriber.closed;
      this.#status = 'pending';
      const fail = (error: unknown): void => {
        this.#status = 'failed';
        this.#isRefreshing = false;
        subscriber.error(error);
      };
      const take = (answer: PageAnswer<T>): void => {
        if (isRepeat) this.forgetEnd();
        const page = this.#take(asked, answer);
        this.#asked = page ?? asked;
        this.#status = 'answered';
        if (page) this.#isRefreshing = false;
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

  get #lastPage(): number {
    return this.#cursors?.lastPage ?? this.#bounds.lastPage(this.#pageSize);
  }

  /** With `append` or cursors, pages are fetched in turn, so that none is skipped. */
  #step(): number {
    const reach = this.#append ? this.#pages.length + 1 : Infinity;
    return Math.min(this.page, reach, this.#cursors?.reach ?? Infinity);
  }

  /** Learns from an answer, and gives the page to show unless another must be fetched first. */
  #take(asked: PageRequest, answer: PageAnswer<T>): Page<T> | undefined {
    const { items, total } = checkAnswer(answer);
    if (Cursors.areUsed(answer.next)) this.#cursors ??= new Cursors();
    // A page that was asked for before cursors were known of may be any page.
    if (asked.page > (this.#cursors?.reach ?? Infinity)) return undefined;
    if (this.#cursors) this.#cursors.learn(asked.page, answer.next);
    else this.#bounds.learn(asked.page, this.#pageSize, items.length, total);
    const last = this.#lastPage;
    const beyond = asked.page > last;
    const page = Math.min(asked.page, last);
    this.page = Math.max(page, Math.min(this.page, last));

    if (this.#append) {
      // A total that has shrunk outdates the last page; an empty page only marks the end.
      if (beyond && total !== undefined) return undefined;
      this.#pages = beyond
        ? this.#pages.slice(0, page)
        : [...this.#pages.slice(0, page - 1), items];
      // The list on show does not shrink while a refresh catches up with it.
      if (page < Math.min(this.#shown, this.page)) return undefined;
      this.#shown = page;
    } else if (this.#cursors) {
      if (page < this.page) return undefined;
    } else {
      this.#seeking = beyond || (this.#seeking && page < last);
      if (this.#seeking) return void (this.page = this.#bounds.probe(this.#pageSize));
    }
    const shown = this.#append ? this.#pages.flat() : items;
    return { ...asked, page, items: shown, total, hasNext: page < last, hasPrevious: page > 1 };
  }
}
