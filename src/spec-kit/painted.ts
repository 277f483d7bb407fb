import { ancestorsOf } from '../lib/shared/flat-tree';

/**
 * Whether the user sees a node: the browser paints it at the middle of its first line or box, and
 * nothing covers or clips it there.
 */
export function isPainted(node: Node): boolean {
  const element = node instanceof Text ? node.parentElement! : (node as Element);
  const point = middleOf(node);
  const found = point && (element.getRootNode() as Document).elementFromPoint(...point);
  // A host contains the overlay that covers it.
  const isOwn =
    element.contains(found ?? null) &&
    found!.closest('rx-overlay') === element.closest('rx-overlay');
  return isOwn && ancestorsOf(node.firstChild ?? node).every(isOpaque);
}

/** Throws if a fallback or a light claims to show a text in the window, and that is not painted. */
export function assertFallbacksPainted(root: Element): void {
  for (const holder of Array.from(root.querySelectorAll('rx-overlay, [data-rx-error] + *'))) {
    const walker = document.createTreeWalker(holder, NodeFilter.SHOW_TEXT);
    while (walker.nextNode() && !walker.currentNode.nodeValue!.trim());
    const text = walker.currentNode;
    if (
      !(text instanceof Text && text.data.trim()) ||
      getComputedStyle(text.parentElement!).visibility !== 'visible'
    )
      continue;
    const [x = -1, y = -1] = middleOf(text) ?? [];
    const { clientWidth, clientHeight } = document.documentElement;
    const isInWindow =
      x >= 0 && y >= 0 && x < clientWidth && y < Math.min(clientHeight, innerHeight);
    if (isInWindow && !isPainted(text)) throw new Error(`"${text.data}" is not painted.`);
  }
}

function isOpaque(element: Element): boolean {
  return getComputedStyle(element).opacity !== '0';
}

function middleOf(node: Node): [number, number] | undefined {
  const range = document.createRange();
  range.selectNodeContents(node);
  const [box] = Array.from((node instanceof Text ? range : (node as Element)).getClientRects());
  return box && [box.x + box.width / 2, box.y + box.height / 2];
}
