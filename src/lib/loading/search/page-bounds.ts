/** What the answers to one query have told about how many items it has. */
export class PageBounds {
  /** There are this many items at least, and at most. */
  #least = 0;
  #most = Infinity;

  /** Takes in that a page had `count` items. Newer answers overrule older ones. */
  learn(page: number, pageSize: number, count: number, total: number | undefined): void {
    if (total !== undefined) {
      this.#least = this.#most = total;
      return;
    }
    const seen = (page - 1) * pageSize + Math.min(count, pageSize);
    if (!count) {
      this.#most = Math.min(this.#most, seen);
      if (this.#least > seen) this.#least = 0;
    } else if (count < pageSize) {
      this.#least = this.#most = seen;
    } else {
      this.#least = Math.max(this.#least, seen);
      if (this.#most < seen) this.#most = Infinity;
    }
  }

  /** No page lies beyond this one. With no results, there is still page 1. */
  lastPage(pageSize: number): number {
    return Math.max(1, Math.ceil(this.#most / pageSize));
  }

  /** The page to ask for in search of the last one: each answer halves the pages in doubt. */
  probe(pageSize: number): number {
    return Math.ceil((Math.ceil(this.#least / pageSize) + this.lastPage(pageSize)) / 2);
  }
}

/** The same for a server that pages by cursor, where a page can be reached only from the one before. */
export class Cursors {
  /** The `next` of each page so far. */
  #nexts: unknown[] = [];

  /** Whether an answer's `next` makes this a list with cursors. A flag of that name does not. */
  static areUsed(next: unknown): boolean {
    return next !== undefined && typeof next !== 'boolean';
  }

  /** The furthest page that can be asked for. */
  get reach(): number {
    return Math.min(this.#nexts.length + 1, this.lastPage);
  }

  get lastPage(): number {
    return this.#nexts.at(-1) === null ? this.#nexts.length : Infinity;
  }

  /** What a request for `page` has besides its number. */
  keyOf(page: number): { cursor?: unknown } {
    return page > 1 ? { cursor: this.#nexts[page - 2] } : {};
  }

  learn(page: number, next: unknown): void {
    this.#nexts = [...this.#nexts.slice(0, page - 1), next ?? null];
  }
}
