import { parentElementOf } from '../flat-tree';
import { BOX, OVERLAY } from './stylesheet';
import { toolbarBottom, type VisibleArea } from './visible-area';

/** Pixels around an overlay that are not clipped, unless its host is. */
const SHADOW = 99;

type AreaIn = (element: HTMLElement) => VisibleArea;
/** A step reads the layout, and gives what it has to write. */
type Write = (() => void) | undefined;

/**
 * Lays the nodes of a fallback over their hidden host. They go into an element that CSS anchors to the
 * host, so the browser keeps the two together. Angular finds the nodes wherever they are.
 */
export class FallbackOverlay {
  readonly host: HTMLElement;
  readonly element: HTMLElement;
  readonly nodes: () => Node[];
  /** The size of the host when the overlay was last fitted to it. */
  hostSize = '';
  readonly #anchor: string;
  #restoreAnchor: (() => void) | undefined;
  /** The height that the fallback needs. */
  #height = 0;
  #growth: Animation | undefined;
  #shift = { x: 0, y: 0 };

  constructor(host: HTMLElement, nodes: () => Node[], anchor: string) {
    this.host = host;
    this.element = host.ownerDocument.createElement(OVERLAY);
    this.element.hidden = true;
    this.nodes = nodes;
    this.#anchor = anchor;
  }

  get isInUse(): boolean {
    return !!this.element.parentNode;
  }

  /** Takes the fallback out of the flow. */
  wrap(): void {
    const { element, host } = this;
    const nodes = this.nodes().sort((a, b) =>
      a.compareDocumentPosition(b) & a.DOCUMENT_POSITION_FOLLOWING ? -1 : 1,
    );
    // Where Angular has detached the host's view, it has taken these out with it.
    if (!host.parentNode || !nodes.length) return;
    if (element.parentNode !== host.parentNode || !element.firstChild) host.after(element);
    for (const node of nodes) if (node.parentNode !== element) move(node, element, null);
  }

  /** Puts it back where Angular made it. */
  unwrap(): void {
    const { element, host } = this;
    const next = host.nextSibling;
    for (const node of Array.from(element.childNodes)) move(node, host.parentNode, next);
    element.remove();
  }

  /** Whether the host is more than a screen away from the window. */
  get isFar(): boolean {
    const { top, bottom } = this.host.getBoundingClientRect();
    const { innerHeight } = this.host.ownerDocument.defaultView!;
    return bottom < -innerHeight || top > 2 * innerHeight;
  }

  /** Displays no fallback until the next `place`. An anchor costs time in every layout of the page. */
  hide(): void {
    this.element.hidden = true;
    this.element.style.cssText = '';
  }

  /** Step 1: lays the fallback over the host, if the flow does not put it there. */
  place(areaIn: AreaIn): Write {
    const { element, host } = this;
    const parent = parentElementOf(host);
    if (!parent || !host.isConnected) return undefined;
    const { display, position, zIndex, anchorName } = getComputedStyle(host) as Styles;
    const around = getComputedStyle(parent);
    const [layout] = /flex|grid/.exec(around.display) ?? [];
    // The fallback was written to be an item of the parent. In a row, though, it is to fill its host.
    const isRow = layout === 'flex' && around.flexDirection.startsWith('row');
    const inner = (!isRow && layout) || (display.endsWith('-group') ? 'table' : 'block');
    const { offsetWidth: width, offsetHeight: height } = host;
    this.hostSize = sizeOf(host);
    const isEmpty =
      !(width && height) && !layout && !/absolute|fixed|cell/.test(position + display);
    if (isEmpty || display === 'contents' || display === 'table-row' || !this.nodes().length) {
      return () => {
        this.unwrap();
        if (display === 'table-row') host.setAttribute(BOX, 'collapsed');
      };
    }
    // A scroller that is not positioned would neither clip the overlay, nor keep it from lengthening the page.
    const isFixed = position === 'fixed' || areaIn(parent).hasStaticClipper;
    return () => {
      this.wrap();
      // Before another cell, it would get a column of its own.
      if (display === 'table-cell' && element.nextSibling) move(element, host.parentNode, null);
      this.#restoreAnchor ??= addAnchorName(host, this.#anchor, anchorName);
      const isNarrow = !width || (display.startsWith('inline') && width < height * 10);
      element.hidden = false;
      if (host.slot) element.slot = host.slot;
      element.style.cssText = `
        position: ${isFixed ? 'fixed' : 'absolute'}; z-index: ${zIndex};
        display: ${inner};
        flex-direction: inherit; align-items: inherit; gap: inherit;
        position-anchor: ${this.#anchor}; position-visibility: always; top: anchor(top); left: anchor(left);
        width: ${width}px; min-width: ${isNarrow ? 'fit' : 'min'}-content`;
      this.#shift = { x: 0, y: 0 };
    };
  }

  /** Step 2: makes the host at least as large as the fallback. */
  growHost(): Write {
    const { element, host } = this;
    if (!this.isInUse || element.hidden) return undefined;
    const [width, height] = [element.offsetWidth, (this.#height = element.offsetHeight)];
    const [moreWidth, moreHeight] = [width - host.offsetWidth, height - host.offsetHeight];
    if (moreWidth <= 1 && moreHeight <= 0) return undefined;
    const style = getComputedStyle(host);
    // An inline box has no size of its own to set.
    const isInline = style.height === 'auto';
    const sizes = {
      minWidth: `min(100%, ${isInline ? width : parseFloat(style.width) + moreWidth}px)`,
      [style.display.startsWith('table') ? 'height' : 'minHeight']:
        `${isInline ? height : parseFloat(style.height) + Math.max(moreHeight, 0)}px`,
    };
    if (moreWidth > 1) sizes.minWidth = sizes.minWidth.replace('100%', '100vw');
    else if (!isInline) sizes.minWidth = style.minWidth;
    return () => {
      if (isInline) host.setAttribute(BOX, 'inline-block');
      // An animation leaves the host's own styles as they are.
      this.#growth?.cancel();
      this.#growth = host.animate([sizes, sizes], { fill: 'forwards' });
    };
  }

  /** Step 3, and after each scroll: keeps the fallback in the part of the host that can be seen. */
  follow(areaIn: AreaIn, onClipper: (clipper: Element) => void): Write {
    const { element, host } = this;
    if (!this.isInUse || element.hidden || !host.isConnected) return undefined;
    const area = areaIn(parentElementOf(host)!);
    area.clippers.forEach(onClipper);
    const box = host.getBoundingClientRect();
    const toolbar = toolbarBottom(host, box, area);
    const top = toolbar ?? area.top;
    const isSeen = box.bottom > top && box.top < area.bottom;
    const offset = isSeen ? Math.max(0, Math.min(top - box.top, box.height - this.#height)) : 0;
    const y = box.top + offset;
    const height = Math.max(this.#height, isSeen ? Math.min(box.bottom, area.bottom) - y : 0);
    const insets = [
      top - y,
      box.right - area.right,
      y + height - area.bottom,
      area.left - box.left,
    ];
    const clip = insets.map((each) => `${each > 0 ? each : -SHADOW}px`).join(' ');
    // The shift also serves a browser that has no anchors, or takes another box for the host's.
    const now = element.getBoundingClientRect();
    const shift = { x: this.#shift.x + box.left - now.left, y: this.#shift.y + y - now.top };
    return () => {
      this.#shift = shift;
      Object.assign(element.style, {
        height: `${height}px`,
        translate: shift.x || shift.y ? `${shift.x}px ${shift.y}px` : '',
        clipPath: toolbar || element.style.position === 'fixed' ? `inset(${clip})` : '',
      });
    };
  }

  /** The host has shown. A fallback that animates away keeps the overlay until it has gone. */
  end(): boolean {
    this.#growth?.cancel();
    if (this.host.getAttribute(BOX) !== 'inline') this.host.removeAttribute(BOX);
    if (this.element.firstElementChild && this.host.isConnected) return false;
    this.element.remove();
    this.#restoreAnchor?.();
    return true;
  }
}

export function sizeOf({ offsetWidth, offsetHeight }: HTMLElement): string {
  return `${offsetWidth} ${offsetHeight}`;
}

type Styles = CSSStyleDeclaration & { anchorName?: string };

/** Moves a node, where the browser can with its focus and animations as they are. */
function move(node: Node, parent: Node | null, next: Node | null): void {
  const canKeepState = !!parent && 'moveBefore' in parent && parent.isConnected && node.isConnected;
  if (canKeepState) (parent.moveBefore as Node['insertBefore'])(node, next);
  else parent?.insertBefore(node, next);
}

/** Gives a host one more anchor name, and gives the way back. */
function addAnchorName(host: HTMLElement, name: string, others = 'none'): () => void {
  const [hadStyle, inline] = [
    host.hasAttribute('style'),
    host.style.getPropertyValue('anchor-name'),
  ];
  host.style.setProperty('anchor-name', others === 'none' ? name : `${others}, ${name}`);
  return () => {
    host.style.setProperty('anchor-name', inline);
    if (!hadStyle && !host.getAttribute('style')) host.removeAttribute('style');
  };
}
