/** The pages of an endless list. Adding one costs what that page costs, however many there are. */
export class PageList<T> {
  /** It is only added to, since snapshots share it. */
  #pages: (readonly T[])[] = [];

  get length(): number {
    return this.#pages.length;
  }

  add(items: readonly T[]): void {
    this.#pages.push(items);
  }

  /** Drops the pages after the first `count`. */
  keep(count: number): void {
    if (count < this.length) this.#pages = this.#pages.slice(0, count);
  }

  /** Gives the items of the pages as they are now. They are put together only if somebody reads them. */
  snapshot(): () => readonly T[] {
    const [pages, { length }] = [this.#pages, this];
    let items: T[] | undefined;
    return () => (items ??= pages.slice(0, length).flat());
  }
}
