/** Makes an element at the end of `parent`. */
export function add<Tag extends keyof HTMLElementTagNameMap>(
  parent: Element | ShadowRoot,
  tag: Tag,
  properties: Partial<HTMLElementTagNameMap[Tag]> = {},
): HTMLElementTagNameMap[Tag] {
  return parent.appendChild(Object.assign(parent.ownerDocument.createElement(tag), properties));
}

/** Leaves a text that is the same alone, so that a selection in it stays. */
export function write(element: Element, text: string): void {
  if (element.textContent !== text) element.textContent = text;
}

/** A node if it is an element, and else the element around it. */
export function elementOf(node: Node | undefined): Element | undefined {
  return node && pathTo(node).findLast((each) => each instanceof Element);
}

/** Sorts items as their hosts stand on the page, and tells inside how many others each host is. */
export function asTree<T extends { host: Element }>(items: readonly T[]): [T, depth: number][] {
  const hosts = new Set<Node>(items.map(({ host }) => host));
  return items
    .map((item) => ({ item, path: pathTo(item.host) }))
    .sort((a, b) => compare(a.path, b.path))
    .map(({ item, path }) => [item, path.filter((node) => hosts.has(node)).length - 1]);
}

/** The nodes from the document down to `node`, through shadow roots. */
function pathTo(node: Node): Node[] {
  const parent = node instanceof ShadowRoot ? node.host : node.parentNode;
  return parent ? [...pathTo(parent), node] : [node];
}

function compare(first: Node[], second: Node[]): number {
  const fork = first.findIndex((node, index) => node !== second[index]);
  const [a, b] = [first[fork], second[fork]];
  if (!a || !b) return first.length - second.length;
  if (a instanceof ShadowRoot || b instanceof ShadowRoot) return a instanceof ShadowRoot ? -1 : 1;
  return a.compareDocumentPosition(b) & Node.DOCUMENT_POSITION_FOLLOWING ? -1 : 1;
}
