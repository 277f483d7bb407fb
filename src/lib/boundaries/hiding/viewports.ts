import { parentElementOf } from '../../shared/flat-tree';
import { OVERLAY } from './stylesheet';

/** The least height of a toolbar, in pixels. */
const TOOLBAR = 20;

/** The part of the window in which a scroller's content can be seen. */
export interface Viewport {
  readonly top: number;
  readonly bottom: number;
  readonly width: number;
  /** Where the `top` of a sticky element in it counts from. */
  readonly origin: number;
}

/** Finds viewports. It remembers them, so it serves one reading of the layout. */
export class Viewports {
  readonly #inside = new Map<Element, Viewport>();
  readonly #toolbars = new Map<Viewport, number>();

  around(element: Element): Viewport {
    const parent = parentElementOf(element);
    const { innerWidth: width, innerHeight: bottom } = element.ownerDocument.defaultView!;
    if (!parent) return { top: 0, bottom, width, origin: 0 };
    if (!this.#inside.has(parent)) this.#inside.set(parent, this.#measure(parent));
    return this.#inside.get(parent)!;
  }

  /** Where the sticky or fixed toolbars end that lie over a viewport, or will once it has scrolled. */
  belowToolbars(view: Viewport, area: DOMRect, overlay: Element): number {
    const middle = (view.top + view.bottom) / 2;
    const { ownerDocument: document } = overlay;
    const x = (Math.max(area.left, 0) + Math.min(area.right, document.defaultView!.innerWidth)) / 2;
    const endOf = (toolbar: Element): number => {
      const { position, top } = getComputedStyle(toolbar);
      if (toolbar.contains(overlay) || toolbar.closest(OVERLAY)) return NaN;
      const { bottom, height } = toolbar.getBoundingClientRect();
      if (position === 'sticky') return Math.min(bottom, view.origin + parseFloat(top) + height);
      return position === 'fixed' ? bottom : NaN;
    };
    const endAt = (y: number): number =>
      Math.max(
        view.top,
        ...document
          .elementsFromPoint(x, y)
          .map(endOf)
          .filter((end) => end < middle),
      );
    let end = this.#toolbars.get(view);
    if (end !== undefined) return end;
    end = endAt(area.top - 1);
    // One that has yet to stick may stand anywhere above.
    for (let y = view.top + TOOLBAR; y < Math.min(area.top, middle); y += TOOLBAR)
      end = Math.max(end, endAt(y));
    // One toolbar may stick below another.
    for (let next; (next = endAt(end + 1)) > end;) end = next;
    this.#toolbars.set(view, end);
    return end;
  }

  #measure(element: HTMLElement): Viewport {
    const { body, documentElement: root } = element.ownerDocument;
    const { overflowY, position, paddingTop } = getComputedStyle(element);
    const outer = this.around(position === 'fixed' ? root : element);
    // The overflow of the body is the page's, unless the root has one of its own.
    const isPage =
      element === root || (element === body && getComputedStyle(root).overflow === 'visible');
    if (isPage || /visible|clip/.test(overflowY) || !element.clientWidth) return outer;
    const top = element.getBoundingClientRect().top + element.clientTop;
    return {
      top: Math.max(outer.top, top),
      bottom: Math.min(outer.bottom, top + element.clientHeight),
      width: Math.min(outer.width, element.clientWidth),
      origin: top + parseFloat(paddingTop),
    };
  }
}
