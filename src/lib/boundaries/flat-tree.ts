// The tree as it is rendered: through slots and out of shadow roots.

export function parentOf(node: Node): Node | null {
  return (node as Element).assignedSlot ?? node.parentNode ?? shadowHostOf(node);
}

/** The elements around a node, nearest first. */
export function ancestorsOf(node: Node): HTMLElement[] {
  const ancestors: HTMLElement[] = [];
  for (let each = parentOf(node); each; each = parentOf(each)) {
    if (each.nodeType === each.ELEMENT_NODE) ancestors.push(each as HTMLElement);
  }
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
