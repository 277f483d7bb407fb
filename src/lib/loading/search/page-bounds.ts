/** What one answer tells of where the list ends. */
interface PageInfo {
  readonly count: number;
  readonly total: number | undefined;
  readonly next: unknown;
}

/** What the answers to one query have told about its pages. */
export interface PageBounds {
  /** No page lies beyond this one. With no results, there is still page 1. */
  readonly lastPage: number;
  /** The page to ask for next on the way to `page`, or to the last if that lies beyond. */
  stepTo(page: number): number;
  /** What a request for `page` has besides its number. */
  cursorOf(page: number): { cursor?: unknown };
  /** Takes in the answer for a page, and tells whether it is that page. Newer ones overrule older. */
  learn(page: number, info: PageInfo): boolean;
  /** The list may have grown. */
  forgetEnd(): void;
}

/** The bounds of a list whose server finds a page by its number. */
export class NumberedBounds implements PageBounds {
  /** There are this many items at least, and at most. */
  #least = 0;
  #most = Infinity;
  readonly #pageSize: number;

  constructor(pageSize: number) {
    this.#pageSize = pageSize;
  }

  get lastPage(): number {
    return Math.max(1, Math.ceil(this.#most / this.#pageSize));
  }

  /** In search of the last page, each answer halves the pages in doubt. */
  stepTo(page: number): number {
    if (page <= this.lastPage) return page;
    return Math.ceil((Math.ceil(this.#least / this.#pageSize) + this.lastPage) / 2);
  }

  cursorOf(): object {
    return {};
  }

  learn(page: number, { count, total }: PageInfo): boolean {
    const seen = (page - 1) * this.#pageSize + Math.min(count, this.#pageSize);
    if (total !== undefined) {
      this.#least = this.#most = total;
    } else if (!count) {
      this.#most = Math.min(this.#most, seen);
      if (this.#least > seen) this.#least = 0;
    } else if (count < this.#pageSize) {
      this.#least = this.#most = seen;
    } else {
      this.#least = Math.max(this.#least, seen);
      if (this.#most < seen) this.#most = Infinity;
    }
    return true;
  }

  forgetEnd(): void {
    this.#least = 0;
    this.#most = Infinity;
  }
}

/** The bounds of a list with cursors, where a page can be reached only from the one before. */
export class CursorBounds implements PageBounds {
  /** The `next` of each page so far. */
  readonly #nexts: unknown[] = [];
  /** The cursor of a last page that has turned out to be empty. */
  #emptyEnd: unknown;

  /** Whether an answer's `next` makes this a list with cursors. A flag of that name does not. */
  static areUsed(answer: { next?: unknown; total?: unknown }): boolean {
    if (answer.next === undefined) return 'next' in answer && answer.total == null;
    return typeof answer.next !== 'boolean';
  }

  get lastPage(): number {
    return this.#nexts.at(-1) === null ? this.#nexts.length : Infinity;
  }

  stepTo(page: number): number {
    return Math.min(page, this.#nexts.length + 1, this.lastPage);
  }

  cursorOf(page: number): { cursor?: unknown } {
    return page > 1 ? { cursor: this.#nexts[page - 2] } : {};
  }

  learn(page: number, { count, next }: PageInfo): boolean {
    // A page that was asked for before cursors were known of may be any page.
    if (page !== this.stepTo(page)) return false;
    const nexts = this.#nexts;
    const isLast = next == null || next === '' || next === this.#emptyEnd;
    nexts.length = page - 1;
    if (isLast && !count && page > 1) this.#emptyEnd = nexts.pop();
    nexts.push(isLast ? null : next);
    return true;
  }

  forgetEnd(): void {
    this.#emptyEnd = undefined;
  }
}
