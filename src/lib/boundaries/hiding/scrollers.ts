import { ancestorsOf } from '../flat-tree';
import { CLIPPER, HOLDER } from './veil-sheet';

interface Offsets {
  readonly top: number;
  readonly left: number;
}

interface Ancestor {
  readonly element: HTMLElement;
  readonly style: CSSStyleDeclaration;
  readonly height: number;
  readonly overflows: boolean;
}

/** The scrollers around a host, read while it is in the flow, and the reader's place in each. */
export class Scrollers {
  readonly #ancestors: Ancestor[];
  /** Where each was, and where it has been left if hiding made it too short for that. */
  readonly #places: { element: Element; wanted: Offsets; left?: Offsets }[];

  constructor(host: HTMLElement) {
    const ancestors = ancestorsOf(host);
    this.#places = ancestors
      .map((element) => ({ element, wanted: offsetsOf(element) }))
      .filter(({ wanted }) => wanted.top || wanted.left);
    this.#ancestors = ancestors.map((element) => ({
      element,
      style: getComputedStyle(element),
      height: element.clientHeight,
      overflows: element.scrollHeight > element.clientHeight,
    }));
  }

  /**
   * The marks that keep the host's height in the scroller that it belongs to, and in no wrapper on
   * the way. Call it while the host is emptied: a wrapper has then changed its height.
   */
  marks(): [Element, string][] {
    const marks: [Element, string][] = [];
    let isContained = false;
    for (const { element, style, height, overflows } of this.#ancestors) {
      isContained ||= style.position !== 'static' && !element.hasAttribute(HOLDER);
      if (!scrolls(element, style)) continue;
      if (overflows || element.clientHeight === height)
        return isContained ? marks : [...marks, [element, HOLDER]];
      marks.push([element, CLIPPER]);
    }
    return marks;
  }

  /** Returns each scroller to its place, as far as it now goes. */
  putBack(): void {
    for (const place of this.#places) {
      const { element, wanted } = place;
      if (isAt(element, wanted)) continue;
      element.scrollTo({ ...wanted, behavior: 'instant' });
      if (!isAt(element, wanted)) place.left = offsetsOf(element);
    }
  }

  /** The host is in the flow again. Goes the rest of the way, unless someone has scrolled since. */
  makeUp(): void {
    for (const { element, wanted, left } of this.#places) {
      if (left && isAt(element, left)) element.scrollTo({ ...wanted, behavior: 'instant' });
    }
  }
}

/** The `overflow` of the root, or else of the body, is the viewport's. */
function scrolls(element: HTMLElement, style: CSSStyleDeclaration): boolean {
  const { body, documentElement: root } = element.ownerDocument;
  if (element === root || ['visible', 'clip'].includes(style.overflowY)) return false;
  return element !== body || getComputedStyle(root).overflow !== 'visible';
}

function offsetsOf(element: Element): Offsets {
  return { top: element.scrollTop, left: element.scrollLeft };
}

function isAt(element: Element, { top, left }: Offsets): boolean {
  return element.scrollTop === top && element.scrollLeft === left;
}
