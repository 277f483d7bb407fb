import { parentElementOf } from '../flat-tree';
import { OVERLAY } from './stylesheet';

type Box = Pick<DOMRect, 'top' | 'right' | 'bottom' | 'left'>;

/** The part of the window in which an element's content can be seen, and what cuts it down to that. */
export interface VisibleArea extends Box {
  /** The element and those of its ancestors that scroll or clip. */
  readonly clippers: Element[];
  readonly isScrolled: boolean;
  /** Whether one of those is inside the nearest positioned element, so that an absolute child escapes it. */
  readonly hasStaticClipper: boolean;
}

/** Makes a function that finds visible areas. It remembers them, so it serves one reading of the layout. */
export function visibleAreas(): (element: HTMLElement) => VisibleArea {
  const known = new Map<Element, VisibleArea>();
  const areaIn = (element: HTMLElement): VisibleArea =>
    known.get(element) ?? known.set(element, measure(element)).get(element)!;

  function measure(element: HTMLElement): VisibleArea {
    const { body, documentElement: root, defaultView: window } = element.ownerDocument;
    const parent = parentElementOf(element);
    const { overflow, position } = getComputedStyle(element);
    // The overflow of the body is the page's, unless the root has one of its own.
    const isPage =
      element === root || (element === body && getComputedStyle(root).overflow === 'visible');
    const { innerWidth: right, innerHeight: bottom, scrollY } = window!;
    const page = {
      top: 0,
      right,
      bottom,
      left: 0,
      clippers: [],
      isScrolled: scrollY > 0,
      hasStaticClipper: false,
    };
    const outer = parent && position !== 'fixed' ? areaIn(parent) : page;
    const isStatic = position === 'static';
    if (isPage || overflow === 'visible')
      return isStatic ? outer : { ...outer, hasStaticClipper: false };
    const box = element.getBoundingClientRect();
    const [top, left] = [box.top + element.clientTop, box.left + element.clientLeft];
    return {
      top: Math.max(outer.top, top),
      right: Math.min(outer.right, left + element.clientWidth),
      bottom: Math.min(outer.bottom, top + element.clientHeight),
      left: Math.max(outer.left, left),
      clippers: [element, ...outer.clippers],
      isScrolled: outer.isScrolled || element.scrollTop !== 0,
      hasStaticClipper: isStatic,
    };
  }
  return areaIn;
}

/** Where the sticky or fixed toolbars end that lie over the top of a host, if there are any. */
export function toolbarBottom(host: HTMLElement, box: Box, area: VisibleArea): number | undefined {
  const middle = (area.top + area.bottom) / 2;
  const x = (Math.max(box.left, area.left) + Math.min(box.right, area.right)) / 2;
  const below = (y: number): number | undefined => {
    if (!area.isScrolled || y > middle || box.bottom < area.top) return undefined;
    const bottom = host.ownerDocument
      .elementsFromPoint(x, y + 1)
      .filter((each) => /sticky|fixed/.test(getComputedStyle(each).position))
      .filter((each) => !each.contains(host) && !each.closest(OVERLAY))
      .map((each) => each.getBoundingClientRect().bottom)
      .find((each) => each > y && each < middle);
    return bottom && (below(bottom) ?? bottom);
  };
  return below(Math.max(box.top, area.top));
}
