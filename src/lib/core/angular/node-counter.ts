/** Counts the times that nodes have come or gone, which an ancestor's query may need to hear of. */
export class NodeCounter {
  #observer: MutationObserver | undefined;
  #root: Node | undefined;
  #count = 0;

  /** Counts in the document or shadow root of `node`, from now until `stop`. */
  watch(node: Node | undefined): void {
    const root = node?.getRootNode?.();
    if (!root || root === this.#root) return;
    this.#root = root;
    this.#observer ??= globalThis.MutationObserver && new MutationObserver(() => {});
    this.#observer?.observe(root, { childList: true, subtree: true });
  }

  read(): number {
    // Where the DOM is not observed, as on a server, it may always have changed.
    return (this.#count += this.#observer?.takeRecords().length ?? 1);
  }

  stop(): void {
    if (this.#root) this.#observer?.disconnect();
    this.#root = undefined;
  }
}
