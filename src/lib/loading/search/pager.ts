import { ignoreElements, Observable, tap } from 'rxjs';
import { badInput } from '../bad-input';
import type { Loader, Wait } from '../loader';
import { sendOnSubscribe, withLateFailures, type Answer } from '../request';
import { checkAnswer, type Page, type PageAnswer, type PageRequest } from './page';
import { PageList } from './page-list';
import { NumberedBounds, CursorBounds, type PageBounds } from './page-bounds';

/** The most pages that one step walks over, with cursors or `append`. The number may come from a URL. */
const LONGEST_WALK = 1000;

/** How a search gets its pages. */
export interface Paging<T> {
  readonly fetch: (request: PageRequest<unknown>, abort: AbortSignal) => Answer<PageAnswer<T>>;
  readonly pageSize: number;
  readonly append: boolean;
}

/** Knows which page is wanted, and has a loader make the requests that lead there. */
export class Pager<T> {
  /** The page that is wanted. It runs ahead of the answers, so that no click is lost. */
  page = 1;
  /** The value of the option `params`, once there is one. */
  params: unknown;
  hasParams = false;
  /** Whether the last request is part of a refresh. */
  #isRefreshing = false;
  /** The page of the last request, and the page that was last shown. Each is 0 for a new list. */
  #asked = 0;
  #shown = 0;
  #query = '';
  #pageSize: number;
  #bounds: PageBounds;
  /** The page that was on show when the user last asked for another. */
  #walkedFrom = 0;
  /** With `append`, the pages so far. A refresh fetches them all anew. */
  #pages = new PageList<T>();
  readonly #loader: Loader<Page<T>>;
  readonly #fetch: Paging<T>['fetch'];
  readonly #append: boolean;

  constructor(loader: Loader<Page<T>>, { fetch, pageSize, append }: Paging<T>) {
    this.#loader = loader;
    this.#fetch = fetch;
    this.#append = append;
    this.#pageSize = pageSize;
    this.#bounds = new NumberedBounds(pageSize);
  }

  /** What shows while a page that the user has asked for is out. */
  get wait(): Wait {
    return this.#append && this.#shown ? 'kept' : 'pending';
  }

  /** What the wanted page is remembered by. With `append`, any number of pages will do. */
  get key(): unknown[] {
    return [this.params, this.#query, this.#pageSize, this.#append || this.page];
  }

  /** The first params are no change, so a page that was set before them stands. */
  setParams(params: unknown, query: string | undefined): void {
    const page = this.hasParams ? 1 : this.page;
    [this.params, this.hasParams] = [params, true];
    this.#startList();
    this.go({ query, page });
  }

  /** Forgets all that the user has asked for, except the size of a page. */
  reset(): void {
    [this.page, this.#query, this.params, this.hasParams] = [1, '', undefined, false];
    this.#startList();
  }

  /** Goes to a page, by default of the same list. A new list starts on page 1. */
  go({ query = this.#query, pageSize = this.#pageSize, page }: Partial<PageRequest>): void {
    if (query !== this.#query || pageSize !== this.#pageSize) {
      this.#query = query;
      this.#pageSize = pageSize;
      this.#startList();
    } else if (page === undefined) {
      return;
    }
    this.#walkedFrom = this.#shown;
    this.page = Math.max(1, Math.min(page ?? 1, this.#bounds.lastPage));
    if (this.#needsRequest()) this.ask();
  }

  next(): void {
    // "Load more" after a failure means the page that failed.
    const hasFailed = this.#loader.request?.status === 'failed';
    const repeatsPage = this.#append && hasFailed && this.#pages.length < this.page;
    this.go({ page: repeatsPage ? this.page : this.page + 1 });
  }

  /** As `next`, unless a page that the user has asked for is out. A search that has yet to start waits for its first. */
  more(): void {
    const isOut = (this.#loader.request?.status ?? 'pending') === 'pending';
    if (!isOut || (this.#loader.request && this.#isRefreshing && this.page === this.#shown))
      this.next();
  }

  /** Rows may have moved from one page to another. */
  forgetList(): void {
    this.#pages = new PageList();
    this.forgetEnd();
  }

  forgetEnd(): void {
    this.#bounds.forgetEnd();
  }

  /** Makes the next request on the way to the wanted page. */
  ask(wait = this.wait): void {
    const page = (this.#asked = this.#step());
    const asked = { query: this.#query, page, pageSize: this.#pageSize };
    const extras = {
      ...this.#bounds.cursorOf(page),
      ...(this.hasParams && { params: this.params }),
    };
    this.#isRefreshing = wait === 'background';
    const fetch = (abort: AbortSignal): Answer<PageAnswer<T>> =>
      this.#fetch({ ...asked, ...extras }, abort);
    const send = (): Observable<Page<T>> =>
      this.#toPages(
        sendOnSubscribe(withLateFailures(fetch, this.#loader.noteLateFailure)),
        asked,
        wait,
      );
    this.#loader.load({ key: [...this.key.slice(0, -1), this.#append || page], send }, wait);
  }

  #startList(): void {
    this.#bounds = new NumberedBounds(this.#pageSize);
    this.#pages = new PageList();
    this.#asked = this.#shown = 0;
  }

  /** Whether the search is under way, and the wanted page is neither on show nor being fetched. */
  #needsRequest(): boolean {
    const { request } = this.#loader;
    if (!request) return false;
    if (request.status === 'pending') return this.#asked !== this.#step();
    return request.status === 'failed' || !request.hasValue || this.#shown !== this.page;
  }

  /** With `append`, pages are fetched in turn, so that none is skipped. */
  #step(): number {
    return this.#bounds.stepTo(
      Math.min(this.page, this.#append ? this.#pages.length + 1 : Infinity),
    );
  }

  /** The values of the loader's request. It has none if its answer only leads to another request. */
  #toPages(
    answers: Observable<PageAnswer<T>>,
    asked: PageRequest,
    wait: Wait,
  ): Observable<Page<T>> {
    const { request } = this.#loader;
    // A request that answers at once is replaced before it can be unsubscribed.
    const isCurrent = (): boolean => request === this.#loader.request;
    return new Observable((subscriber) => {
      const take = (answer: PageAnswer<T>): void => {
        if (!isCurrent()) return;
        const page = this.#take(asked, answer);
        if (!page) return this.ask(wait);
        subscriber.next(page);
        if (isCurrent() && this.#needsRequest()) this.ask();
      };
      return answers.pipe(tap(take), ignoreElements()).subscribe(subscriber);
    });
  }

  /** Learns from an answer, and gives the page to show unless another must be fetched first. */
  #take(asked: PageRequest, answer: PageAnswer<T>): Page<T> | undefined {
    const { items, total, next } = checkAnswer(answer);
    if (CursorBounds.areUsed(answer) && this.#bounds instanceof NumberedBounds)
      this.#bounds = new CursorBounds();
    if (!this.#bounds.learn(asked.page, { count: items.length, total, next })) return undefined;
    const last = this.#bounds.lastPage;
    if (this.#bounds instanceof CursorBounds || this.#append) this.#limitWalk(asked.page, last);
    const isBeyond = asked.page > last;
    const page = Math.min(asked.page, last);
    const wanted = Math.max(page, Math.min(this.page, last));

    if (this.#append) {
      this.page = wanted;
      // A total that has shrunk outdates the last page; an empty page only marks the end.
      if (isBeyond && total !== undefined) return undefined;
      this.#pages.keep(isBeyond ? page : page - 1);
      if (!isBeyond) this.#pages.add(items);
      // The list on show does not shrink while a refresh catches up with it.
      if (page < Math.min(this.#shown, wanted)) return undefined;
    } else {
      if (asked.page !== wanted) return undefined;
      this.page = wanted;
    }
    this.#shown = page;
    const shown = { ...asked, page, items, total, hasNext: page < last, hasPrevious: page > 1 };
    return this.#append
      ? Object.defineProperty(shown, 'items', { get: this.#pages.snapshot() })
      : shown;
  }

  /** Ends a walk at the last page, or where it has gone on too long. */
  #limitWalk(reached: number, last: number): void {
    this.page = Math.min(this.page, last);
    if (reached >= this.page || reached - this.#walkedFrom < LONGEST_WALK) return;
    const remedy = `With cursors or append, a search goes at most ${LONGEST_WALK} pages on, so ask for a nearer one`;
    const error = badInput('RXF083', 'the page', this.page, remedy);
    this.page = reached;
    this.#loader.subscribers.report({ error });
  }
}
