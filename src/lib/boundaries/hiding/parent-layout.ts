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
  const columns = columnsUnder(parent, style, children).map((width) => `${width}px`);
  return { styles: `${styles} grid-template-columns: ${columns.join(' ')};`, width: room };
}

/** The widths of a grid's columns, from the first that the children are in to the last. */
function columnsUnder(grid: Element, style: CSSStyleDeclaration, children?: DOMRect): number[] {
  const widths = (style.gridTemplateColumns.match(/[\d.]+(?=px)/g) ?? []).map(Number);
  if (!children) return widths;
  const { left, right } = grid.getBoundingClientRect();
  const isRtl = style.direction === 'rtl';
  const from = isRtl ? right - children.right : children.left - left;
  let start = parseFloat(style.paddingInlineStart) + parseFloat(style.borderInlineStartWidth);
  return widths.filter((width) => {
    const isUnder = start + width > from + 1 && start < from + children.width - 1;
    start += width + (parseFloat(style.columnGap) || 0);
    return isUnder;
  });
}
