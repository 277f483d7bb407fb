// A host with no box gets one when it hides. That box has to lay the children out as the parent did.

const COPIED = ['display', 'flex-flow', 'gap', 'align-items', 'justify-items', 'grid-auto-rows'];

/** The box around what an element holds, if it holds anything. */
export function childrenOf(element: Element): DOMRect | undefined {
  const range = element.ownerDocument.createRange();
  range.selectNodeContents(element.shadowRoot ?? element);
  const box = range.getBoundingClientRect();
  return box.width ? box : undefined;
}

/** The styles of such a box, and its width if that is known. `room` is the parent's inner width. */
export function layoutLike(
  parent: Element,
  room: number,
  children: DOMRect | undefined,
): { styles: string; width?: number } {
  const style = getComputedStyle(parent);
  if (!/flex|grid/.test(style.display)) return { styles: 'display: block;', width: room };
  const styles = COPIED.map((name) => `${name}: ${style.getPropertyValue(name)};`).join('');
  if (style.display.includes('flex'))
    return { styles, width: style.flexDirection.startsWith('row') ? children?.width : room };
  return { styles: styles + columnsUnder(parent, children), width: room };
}

/** The style that repeats a grid's columns: those that `box` lies in, or else all. */
export function columnsUnder(grid: Element, box: DOMRect | undefined): string {
  const style = getComputedStyle(grid);
  const { left, right } = grid.getBoundingClientRect();
  let start = parseFloat(style.paddingInlineStart) + parseFloat(style.borderInlineStartWidth);
  const columns = (style.gridTemplateColumns.match(/[\d.]+px/g) ?? []).filter((column) => {
    if (!box) return true;
    const from = style.direction === 'rtl' ? right - box.right : box.left - left;
    const end = start + parseFloat(column);
    const isUnder = end > from + 1 && start < from + box.width - 1;
    start = end + (parseFloat(style.columnGap) || 0);
    return isUnder;
  });
  return `grid-template-columns: ${columns.join(' ')};`;
}
