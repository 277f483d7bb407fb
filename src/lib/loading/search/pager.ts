import { ignoreElements, Observable, tap } from 'rxjs';
import { badInput } from '../bad-input';
import type { Query, Wait } from '../load/load';
import type { Loader } from '../load/loader';
import type { Params } from '../load/params';
import type { Answer } from '../request';
import { checkAnswer, type Page, type PageAnswer, type PageRequest } from './page';
import { NumberedBounds, CursorBounds, type PageBounds } from './page-bounds';

const NO_PARAMS: Params = { value: undefined };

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
  params: Params | undefined;
  /** The page of the last request, and the page that was last shown. Each is 0 for a new list. */
  #asked = 0;
  #shown = 0;
  #query = '';
  #pageSize: number;
  #bounds: PageBounds;
  /** The page that was on show when the user last asked for another. */
  #walkedFrom = 0;
  /** With `append`, the pages so far. A refresh fetches them all anew. */
  #pages: (readonly T[])[] = [];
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

  /** The query for the wanted page, as far as a remembered value is known by it. */
  get wanted(): Omit<Query<Page<T>>, 'answers'> {
    return { params: this.params ?? NO_PARAMS, place: this.#placeOf(this.page) };
  }

  /** The first params are no change, so a page that was set before them stands. */
  setParams(params: Params, query: string | undefined): void {
    const page = this.params ? 1 : this.page;
    this.params = params;
    this.#startList();
    this.go({ query, page });
  }

  /** Forgets all that the user has asked for, except the size of a page. */
  reset(): void {
    [this.page, this.#query, this.params] = [1, '', undefined];
    this.#startList();
  }

  /** Fetches what is on show again in the background, or with new params, their first page. */
  refresh(params?: Params): void {
    this.forgetPages();
    if (params) {
      [this.params, this.page] = [params, 1];
      this.#startList();
    }
    this.ask('background');
  }

  retry(query: Query<Page<T>>): void {
    // The list may have grown since the answer.
    if (this.#isAnswered) this.#bounds.forgetEnd();
    this.#loader.send(query, this.wait);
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
    const hasFailed = this.#loader.load.request?.progress === 'failed';
    const repeatsPage = this.#append && hasFailed && this.#pages.length < this.page;
    this.go({ page: repeatsPage ? this.page : this.page + 1 });
  }

  /** As `next`, unless a page that the user has asked for is out. A search that has yet to start waits for its first. */
  more(): void {
    const { request } = this.#loader.load;
    const isOnlyRefreshing = request?.wait === 'background' && this.page === this.#shown;
    if (request && (request.progress !== 'out' || isOnlyRefreshing)) this.next();
  }

  /** Rows may have moved from one page to another. */
  forgetPages(): void {
    this.#pages = [];
    this.#bounds.forgetEnd();
  }

  /** Makes the next request on the way to the wanted page. */
  ask(wait = this.wait): void {
    const { params } = this;
    const page = (this.#asked = this.#step());
    const asked = { query: this.#query, page, pageSize: this.#pageSize };
    const extras = { ...this.#bounds.cursorOf(page), ...(params && { params: params.value }) };
    const answers = this.#loader.observe((abort) => this.#fetch({ ...asked, ...extras }, abort));
    const query = { params: params ?? NO_PARAMS, place: this.#placeOf(page) };
    this.#loader.send({ ...query, answers: this.#toPages(answers, asked) }, wait);
  }

  get #isAnswered(): boolean {
    const progress = this.#loader.load.request?.progress;
    return progress === 'answered' || progress === 'complete';
  }

  /** With `append`, any number of pages is the same list. */
  #placeOf(page: number): string {
    return JSON.stringify([this.#query, this.#pageSize, this.#append || page]);
  }

  #startList(): void {
    this.#bounds = new NumberedBounds(this.#pageSize);
    this.#pages = [];
    this.#asked = this.#shown = 0;
  }

  /** Whether the search is under way, and the wanted page is neither on show nor being fetched. */
  #needsRequest(): boolean {
    const { request } = this.#loader.load;
    if (!request) return false;
    if (request.progress === 'out') return this.#asked !== this.#step();
    return !this.#isAnswered || this.#shown !== this.page;
  }

  /** With `append`, pages are fetched in turn, so that none is skipped. */
  #step(): number {
    return this.#bounds.stepTo(
      Math.min(this.page, this.#append ? this.#pages.length + 1 : Infinity),
    );
  }

  /** The values of the loader's request. It has none if its answer only leads to another request. */
  #toPages(answers: Observable<PageAnswer<T>>, asked: PageRequest): Observable<Page<T>> {
    const loader = this.#loader;
    return new Observable((subscriber) => {
      const { sentAt, wait } = loader.load.request!;
      // A request that answers at once is replaced before it can be unsubscribed.
      const isCurrent = (): boolean => sentAt === loader.load.request?.sentAt;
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
      // A page on show shares this array, so it is only ever added to.
      const kept = isBeyond ? page : page - 1;
      if (kept < this.#pages.length) this.#pages = this.#pages.slice(0, kept);
      if (!isBeyond) this.#pages.push(items);
      // The list on show does not shrink while a refresh catches up with it.
      if (page < Math.min(this.#shown, wanted)) return undefined;
    } else {
      if (asked.page !== wanted) return undefined;
      this.page = wanted;
    }
    this.#shown = page;
    const shown = { ...asked, page, items, total, hasNext: page < last, hasPrevious: page > 1 };
    if (!this.#append) return shown;
    // The items are put together only when they are read, or a long walk would take quadratic time.
    const pages = this.#pages;
    let all: T[] | undefined;
    return Object.defineProperty(shown, 'items', {
      get: () => (all ??= pages.slice(0, page).flat()),
    });
  }

  /** Ends a walk at the last page, or where it has gone on too long. */
  #limitWalk(reached: number, last: number): void {
    this.page = Math.min(this.page, last);
    if (reached >= this.page || reached - this.#walkedFrom < LONGEST_WALK) return;
    const remedy = `With cursors or append, a search goes at most ${LONGEST_WALK} pages on, so ask for a nearer one`;
    const error = badInput('RXF083', 'the page', this.page, remedy);
    this.page = reached;
    this.#loader.reports.add({ error });
  }
}
