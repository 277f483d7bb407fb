import { VEIL } from './veil-sheet';

/**
 * Keeps what the reader sees in a scroller still, while hosts above it leave the flow and return.
 * A browser does that for other changes, but not for one of `position`.
 */
export class ScrollAnchor {
  readonly #scroller: Element;
  /** Where the first host begins that the reader had scrolled into or past when it hid. */
  #passed = Infinity;
  #element: Element | undefined;
  #position = 0;
  /** How far it has scrolled in all. */
  #total = 0;

  constructor(scroller: Element) {
    this.#scroller = scroller;
  }

  /** Whether it stands in for the browser's anchoring. */
  get isActive(): boolean {
    return this.#passed < Infinity;
  }

  /** Hosts are about to leave the flow, and the highest begins at `top` in the window. */
  drop(top: number): void {
    const position = this.#positionOf(top);
    const drift = this.#drift();
    const offset = this.#scroller.scrollTop + drift;
    if (offset <= Math.max(0, position)) return;
    this.#passed = Math.min(this.#passed, position);
    const seen = firstBelow(this.#scroller, top - position + offset);
    // A reader who is in hidden content has nothing to look at, and keeps their offset.
    this.#element = seen?.hasAttribute(VEIL) ? undefined : seen;
    this.#position = (this.#measure() ?? 0) - drift;
  }

  follow(): void {
    if (!this.isActive) return;
    // This read also has the browser lay out before its own anchoring is back.
    const { scrollTop } = this.#scroller;
    const top = this.#drift();
    this.#position += top;
    if (!top || scrollTop <= Math.max(0, this.#passed)) return;
    this.#total += top;
    this.#scroller.scrollBy({ top, behavior: 'instant' });
  }

  /** How far its element has moved. With that gone, what it has scrolled is to be undone. */
  #drift(): number {
    const position = this.#measure();
    return position === undefined ? -this.#total : position - this.#position;
  }

  #measure(): number | undefined {
    if (!this.#element?.checkVisibility()) return undefined;
    return this.#positionOf(this.#element.getBoundingClientRect().top);
  }

  /** Turns a height in the window into one in the scroller's content. */
  #positionOf(top: number): number {
    const scroller = this.#scroller;
    const isPage = scroller === scroller.ownerDocument.documentElement;
    return top + scroller.scrollTop - (isPage ? 0 : scroller.getBoundingClientRect().top);
  }
}

/** The first element in the flow that reaches below `edge`, as deep as it goes, or a hidden host. */
function firstBelow(parent: Element, edge: number): Element | undefined {
  const slotted = (parent as Partial<HTMLSlotElement>).assignedElements?.();
  for (const child of slotted ?? Array.from((parent.shadowRoot ?? parent).children)) {
    const { top, bottom, height } = child.getBoundingClientRect();
    if (height && bottom <= edge) continue;
    if (height && child.hasAttribute(VEIL)) return child;
    if (!['static', 'relative'].includes(getComputedStyle(child).position)) continue;
    // What is in a scroller of its own moves with that.
    if (height && (top >= edge || child.scrollTop)) return child;
    const seen = firstBelow(child, edge);
    if (seen && child.hasAttribute(VEIL)) return child;
    if (seen || (height && !child.childElementCount)) return seen ?? child;
  }
  return undefined;
}
