import { VEIL } from './veil-sheet';

/**
 * Keeps what the reader sees in a scroller still, while hosts above it leave the flow and return.
 * A browser does that for other changes, but not for one of `position`.
 */
export class ScrollAnchor {
  readonly #scroller: Element;
  /** Where the first host begins that the reader had scrolled into or past when it hid. */
  #passed = Infinity;
  /** What the reader sees. In hidden content they see nothing, and keep their offset instead. */
  #element: Element | undefined;
  #position = 0;
  /** The offset at which it has left the scroller, and how far it has scrolled in all. */
  #offset = NaN;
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
    const from = this.readersOffset();
    const position = this.#positionOf(top);
    const drift = this.#drift();
    const offset = from + drift;
    if (offset <= 0) return;
    const seen = firstBelow(this.#scroller, top - position + offset);
    const isInHost = !!seen?.hasAttribute(VEIL);
    if (offset <= position && !isInHost) return;
    this.#passed = Math.min(this.#passed, position);
    // One element throughout brings a reader who has not scrolled back to just where they were.
    if (from === this.#offset) return;
    this.#element = isInHost ? undefined : seen;
    this.#position = (this.#measure() ?? 0) - drift;
  }

  follow(): void {
    if (!this.isActive) return;
    const scroller = this.#scroller;
    // This read also has the browser lay out before its own anchoring is back.
    const from = this.readersOffset();
    const drift = this.#drift();
    const hasGoneUp = from !== this.#offset && from <= Math.max(0, this.#passed);
    if (drift && !hasGoneUp) scroller.scrollTo({ top: from + drift, behavior: 'instant' });
    this.#offset = scroller.scrollTop;
    // What it could not scroll now is left for the next time.
    const done = hasGoneUp ? drift : this.#offset - from;
    this.#position += done;
    this.#total += done;
  }

  /** Where the reader has left the scroller, which may since have got too short for that. */
  readersOffset(): number {
    const { scrollTop, scrollHeight, clientHeight } = this.#scroller;
    const isAtEnd = scrollTop > scrollHeight - clientHeight - 1;
    return isAtEnd && scrollTop < this.#offset ? this.#offset : scrollTop;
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
