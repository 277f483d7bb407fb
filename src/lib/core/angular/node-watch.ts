import { DOCUMENT, inject } from '@angular/core';

/** Sees whether a check of ours makes nodes come or go, which an ancestor's query must hear of. */
export class NodeWatch {
  readonly #document = inject(DOCUMENT);
  readonly #observer =
    typeof MutationObserver === 'undefined' ? undefined : new MutationObserver(() => {});
  readonly #roots = new Set<Node>();

  /**
   * Runs a check, and tells whether nodes have come or gone since the last. On a server they may have.
   *
   * @param node Where the check is. That may be in a shadow root, or off the document.
   */
  reshapes(node: Node | undefined, check: () => void): boolean {
    this.#observe(this.#document);
    if (this.#observer && node) this.#observe(node.getRootNode());
    check();
    return this.#observer?.takeRecords().length !== 0;
  }

  stop(): void {
    if (!this.#roots.size) return;
    this.#roots.clear();
    this.#observer?.disconnect();
  }

  #observe(root: Node): void {
    if (this.#roots.has(root)) return;
    this.#roots.add(root);
    this.#observer?.observe(root, { childList: true, subtree: true });
  }
}
