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
