/** Attributes on elements that are not ours. One stays for as long as anyone has asked for it. */
export class Marks {
  readonly #counts = new WeakMap<Element, Record<string, number>>();
  readonly #changed = new Set<Element>();

  /** Asks for an attribute, and gives the function that withdraws the request. */
  add(element: Element, name: string): () => void {
    const counts = this.#counts.get(element) ?? {};
    this.#counts.set(element, counts);
    const count = (step: number): void => {
      counts[name] = (counts[name] ?? 0) + step;
      this.#changed.add(element);
    };
    count(1);
    return () => count(-1);
  }

  /** Brings the page up to date. It is apart, so that no write comes between two reads of the layout. */
  write(): void {
    for (const element of this.#changed) {
      for (const [name, count] of Object.entries(this.#counts.get(element)!)) {
        element.toggleAttribute(name, count > 0);
      }
    }
    this.#changed.clear();
  }
}
