import { ancestorsOf } from '../../shared/flat-tree';

/** Where the DOM has changed. It tells which boundaries need to read their bindings' styles again. */
export class PageChanges {
  readonly #changed = new Set<Node>();
  /** Those, and all the nodes around them. */
  readonly #around = new Set<Node>();

  add(records: MutationRecord[]): void {
    for (const { target, attributeName } of records) {
      if (attributeName) this.#changed.add(target);
      for (let node: Node | null = target; node && !this.#around.has(node); node = node.parentNode)
        this.#around.add(node);
    }
  }

  /** Whether anything in an element has changed, or an attribute of one around it. */
  affects(element: Element): boolean {
    const isAbove = (): boolean => ancestorsOf(element).some((each) => this.#changed.has(each));
    return this.#around.has(element) || (this.#changed.size > 0 && isAbove());
  }
}
