import { parentElementOf } from '../shared/flat-tree';

/** Pixels around the visible area that count as seen, so that slow scrolling finds them current. */
const NEAR = 48;

/** Further than any page reaches. */
const FAR = 1e9;

export interface Box {
  readonly top: number;
  readonly right: number;
  readonly bottom: number;
  readonly left: number;
}

/** Where an element is in the content of its scroller. Scrolling does not change that. */
export interface Position extends Box {
  readonly scroller: Scroller;
}

/** What an element is placed in. */
interface Container {
  readonly scroller: Scroller;
  /** Whether it follows a scroll on an axis, and so may be anywhere along that. */
  readonly followsScrollX?: boolean;
  readonly followsScrollY?: boolean;
}

/** The page, or an element that clips its content. */
class Scroller {
  /** Where its content begins, and the part of that which is on screen. */
  origin = { x: 0, y: 0 };
  view: Box = { top: 0, right: 0, bottom: 0, left: 0 };
  /** The same part, in the coordinates of the window. */
  #clip = this.view;

  constructor(
    readonly element: Element,
    readonly outer?: Scroller,
  ) {
    this.read();
  }

  /** Tells whether another part of the content is on screen now. Read the outer one first. */
  read(): boolean {
    const { element, outer, view: before } = this;
    const { innerWidth, innerHeight, scrollX, scrollY } = element.ownerDocument.defaultView!;
    const box = outer
      ? element.getBoundingClientRect()
      : new DOMRect(0, 0, innerWidth, innerHeight);
    const around = outer ? outer.#clip : box;
    const [x, y] = outer ? [element.scrollLeft, element.scrollTop] : [scrollX, scrollY];
    this.origin = { x: box.left - x, y: box.top - y };
    this.#clip = {
      top: Math.max(box.top, around.top),
      right: Math.min(box.right, around.right),
      bottom: Math.min(box.bottom, around.bottom),
      left: Math.max(box.left, around.left),
    };
    this.view = this.toContent(this.#clip);
    return String(Object.values(before)) !== String(Object.values(this.view));
  }

  toContent({ top, right, bottom, left }: Box): Box {
    const { x, y } = this.origin;
    return { top: top - y, right: right - x, bottom: bottom - y, left: left - x };
  }
}

/** Tells which elements are seen. Once one is located, scrolling needs no further read of it. */
export class Screen {
  readonly #onScroll: () => void;
  readonly #page: Scroller;
  /** Outer ones come first. */
  readonly #scrollers = new Set<Scroller>();
  /** The container that each element is in, and the one that its children are in. */
  readonly #around = new WeakMap<Element, Container>();
  readonly #inside = new WeakMap<Element, Container>();

  constructor(document: Document, onScroll: () => void) {
    this.#onScroll = onScroll;
    this.#page = this.#add(document.documentElement);
  }

  /** Reads where the scrollers stand, and tells whether any shows something else than before. */
  read(): boolean {
    return [...this.#scrollers].filter((scroller) => scroller.read()).length > 0;
  }

  /** What each scroller showed when it was last read. */
  views(): Map<unknown, Box> {
    return new Map([...this.#scrollers].map((scroller) => [scroller, scroller.view]));
  }

  /** It gives nothing for an element with no box yet, since a value may give it one anywhere. */
  locate(element: Element | null): Position | undefined {
    if (!element?.isConnected) return undefined;
    // To read a box that `content-visibility` has skipped would lay it out. The one around it serves.
    if (element.checkVisibility?.({ contentVisibilityAuto: true }) === false) {
      const parent = parentElementOf(element);
      const isSkipped = !!parent && this.#skips(parent);
      return isSkipped || getComputedStyle(element).display === 'contents'
        ? this.locate(parent)
        : undefined;
    }
    const box = element.getBoundingClientRect();
    const { scroller, followsScrollX, followsScrollY } = this.#containerOf(element);
    const { top, right, bottom, left } = scroller.toContent(box);
    return {
      top: followsScrollY ? -FAR : top,
      right: followsScrollX ? FAR : right,
      bottom: followsScrollY ? FAR : bottom,
      left: followsScrollX ? -FAR : left,
      scroller,
    };
  }

  destroy(): void {
    for (const scroller of this.#scrollers)
      targetOf(scroller).removeEventListener('scroll', this.#onScroll);
  }

  /** Whether the nearest element that the browser lays out, from this one up, skips its content. */
  #skips(element: HTMLElement | null): boolean {
    if (!element) return false;
    return element.checkVisibility({ contentVisibilityAuto: true })
      ? getComputedStyle(element).contentVisibility !== 'visible'
      : this.#skips(parentElementOf(element));
  }

  #containerOf(element: Element): Container {
    return cached(this.#around, element, () => {
      const style = getComputedStyle(element);
      const parent = style.position === 'fixed' ? null : parentElementOf(element);
      const { scroller, followsScrollX, followsScrollY } = this.#containerIn(parent);
      return {
        scroller,
        followsScrollX: followsScrollX || follows(style, 'left', 'right'),
        followsScrollY: followsScrollY || follows(style, 'top', 'bottom'),
      };
    });
  }

  #containerIn(element: Element | null): Container {
    if (!element || element === this.#page.element) return { scroller: this.#page };
    return cached(this.#inside, element, () => {
      const container = this.#containerOf(element);
      return clips(element) ? { scroller: this.#add(element, container.scroller) } : container;
    });
  }

  #add(element: Element, outer?: Scroller): Scroller {
    const scroller = new Scroller(element, outer);
    this.#scrollers.add(scroller);
    targetOf(scroller).addEventListener('scroll', this.#onScroll, { passive: true });
    return scroller;
  }
}

/** What cannot tell where it is counts as seen. */
export function isSeen(position: Position | undefined, view = position?.scroller.view): boolean {
  if (!position || !view) return true;
  const { top, right, bottom, left } = view;
  // The two ends cross when the scroller itself is off screen.
  if (top > bottom + NEAR || left > right + NEAR) return false;
  return (
    position.bottom > top - NEAR &&
    position.top < bottom + NEAR &&
    position.right > left - NEAR &&
    position.left < right + NEAR
  );
}

/** Whether two boxes are close enough for either to serve. */
export function isNear(a: Box, b: Box): boolean {
  return Math.abs(a.top - b.top) < NEAR && Math.abs(a.left - b.left) < NEAR;
}

/** Many a cell hides its overflow for the sake of an ellipsis, and those are not worth following. */
function clips(element: Element): boolean {
  const { overflowY } = getComputedStyle(element);
  const { body, documentElement } = element.ownerDocument;
  // The body's `overflow` is the page's, unless the root has one too.
  if (element === body && getComputedStyle(documentElement).overflowY === 'visible') return false;
  if (overflowY === 'auto' || overflowY === 'scroll') return true;
  return overflowY !== 'visible' && element.scrollHeight > element.clientHeight + NEAR;
}

/** What is fixed follows any scroll, and what is sticky, one along the axis of these sides. */
function follows(style: CSSStyleDeclaration, ...sides: (keyof Box)[]): boolean {
  const { position } = style;
  return position === 'sticky'
    ? sides.some((side) => style[side] !== 'auto')
    : position === 'fixed';
}

function cached(
  containers: WeakMap<Element, Container>,
  element: Element,
  make: () => Container,
): Container {
  return containers.get(element) ?? containers.set(element, make()).get(element)!;
}

function targetOf({ element, outer }: Scroller): EventTarget {
  return outer ? element : element.ownerDocument;
}
