// The tree as it is rendered: through slots and out of shadow roots.

function parentOf(node: Node): Node | null {
  return (node as Element).assignedSlot ?? node.parentNode ?? shadowHostOf(node);
}

export function parentElementOf(node: Node): HTMLElement | null {
  const parent = parentOf(node);
  return parent && parent.nodeType !== parent.ELEMENT_NODE
    ? parentElementOf(parent)
    : (parent as HTMLElement | null);
}

/** The elements around a node, nearest first. */
export function ancestorsOf(node: Node): HTMLElement[] {
  const ancestors: HTMLElement[] = [];
  for (let each = parentElementOf(node); each; each = parentElementOf(each)) ancestors.push(each);
  return ancestors;
}

export function rootOf(node: Node): Node {
  const parent = parentOf(node);
  return parent ? rootOf(parent) : node;
}

/** The element that has the focus, if that is `node` or inside it. */
export function focusedIn(node: Node): HTMLElement | undefined {
  let active = node.ownerDocument?.activeElement as HTMLElement | null | undefined;
  while (active?.shadowRoot?.activeElement) active = active.shadowRoot.activeElement as HTMLElement;
  return active && [active, ...ancestorsOf(active)].includes(node as HTMLElement)
    ? active
    : undefined;
}

function shadowHostOf(node: Node): Node | null {
  return node.nodeType === node.DOCUMENT_FRAGMENT_NODE ? ((node as ShadowRoot).host ?? null) : null;
}

export function inDocumentOrder(a: Node, b: Node): number {
  return a.compareDocumentPosition(b) & a.DOCUMENT_POSITION_FOLLOWING ? -1 : 1;
}

/** Moves a node, where the browser can with its focus and animations as they are. */
export function move(node: Node, parent: Node | null, next: Node | null): void {
  const canKeepState = !!parent && 'moveBefore' in parent && parent.isConnected && node.isConnected;
  if (canKeepState) (parent.moveBefore as Node['insertBefore'])(node, next);
  else parent?.insertBefore(node, next);
}
