import { parentElementOf } from '../../shared/flat-tree';
import type { FallbackOverlay } from './fallback-overlay';
import { BOX } from './stylesheet';
import type { Viewports } from './viewports';

/**
 * How an overlay is placed. It has no mode while its host is not displayed.
 *
 * - `over`: it covers the host's box. The browser keeps it so.
 * - `flow`: the host is empty, so the fallback is simply its content.
 * - `float`: the host has no box, or must hold no overlay. This takes no room, and is measured onto it.
 * - `row`: the host is a table row, which collapses. The fallback stays after it.
 */
type Mode = 'over' | 'flow' | 'float' | 'row';

/** A fallback inside one of these would press, follow or tick it, or be disabled or closed with it. */
const INTERACTIVE =
  'a,button,label,fieldset,details,summary,[routerLink],[contenteditable],[role=button],[role=link],' +
  '[role=checkbox],[role=radio],[role=switch],[role=tab],[role=option],[role^=menuitem]';

/** A step reads the layout, and gives what it has to write. */
export type Write = (() => void) | undefined;

/** Fits an overlay and its host to each other, in three steps. */
export class Placement {
  mode: Mode | undefined;
  /** Whether the overlay stands before its host, and not in it. */
  isOutside = false;
  /** The size that the last fit has given the box. */
  size = { width: 0, height: 0 };
  readonly #overlay: FallbackOverlay;
  #growth: Animation | undefined;

  constructor(overlay: FallbackOverlay) {
    this.#overlay = overlay;
    // The stylesheet displays it. If other code takes that away, the change of size tells us.
    overlay.box.style.display = 'none';
  }

  /** Step 1: chooses the mode, and gives the host a box that can hold it. */
  choose(): Write {
    const { host, element, box } = this.#overlay;
    const parent = parentElementOf(host);
    const isDisplayed = host.getClientRects().length || element.getClientRects().length;
    const content = this.#contentBox();
    if (this.mode === 'row' || !parent || !(this.mode || isDisplayed)) return undefined;
    if (this.mode === 'flow' && !content.height) return undefined;
    const style = getComputedStyle(host);
    const around = getComputedStyle(parent);
    const { display } = style;
    const mode = this.mode && this.mode !== 'flow' ? this.mode : this.#modeFor(display, content);
    const hostBox =
      mode === this.mode
        ? undefined
        : hostBoxFor(mode, host, style, content.height >= parent.clientHeight);
    const boxStyle = boxStyleFor(mode, style, around, content);
    const overlayStyle = mode === 'float' ? floatStyle(content, around) : coverStyle(host, style);
    return () => {
      this.mode = mode;
      this.isOutside = mode === 'float' && (display !== 'contents' || host.matches(INTERACTIVE));
      if (hostBox) host.setAttribute(BOX, hostBox);
      element.setAttribute('mode', mode);
      element.style.cssText = overlayStyle;
      // The host's background is hidden, so its color of text must not apply.
      box.style.cssText = `display: none; color: ${around.color}; ${boxStyle}`;
      if (mode === 'row' || mode === 'float') this.#overlay.adopt();
    };
  }

  /** Step 2: makes the host at least as large as the fallback. */
  grow(): Write {
    const { host, element, box } = this.#overlay;
    // WebKit does not collapse rows.
    if (this.mode === 'row' && host.offsetHeight) return () => host.setAttribute(BOX, 'no-row');
    if (!this.#isMeasurable) return undefined;
    const { offsetWidth: width, offsetHeight: height } = box;
    const moreWidth = width - (host.offsetWidth ?? width);
    const moreHeight = height - (host.offsetHeight ?? height);
    const style = getComputedStyle(host);
    if (style.display === 'contents') {
      // Back in the flow, it takes the room by which the fallback is taller than the content.
      const { offsetHeight } = element;
      const styles = {
        float: 'none',
        height: `${height}px`,
        marginTop: `${-offsetHeight}px`,
        marginBottom: 0,
      };
      return height > offsetHeight ? () => Object.assign(element.style, styles) : undefined;
    }
    if (!this.#growth && moreWidth <= 1 && moreHeight <= 0) return undefined;
    // An inline box has no size of its own to set.
    const isInline = style.height === 'auto';
    const grown = (size: string, more: number, whole: number): string =>
      `${isInline ? whole : Math.max(0, parseFloat(size) + more)}px`;
    const sizes = {
      minWidth: isInline || moreWidth > 1 ? grown(style.width, moreWidth, width) : style.minWidth,
      [style.display.startsWith('table') ? 'height' : 'minHeight']: grown(
        style.height,
        moreHeight,
        height,
      ),
    };
    return () => {
      if (isInline) host.setAttribute(BOX, `${host.getAttribute(BOX)} inline-block`);
      // An animation leaves the host's own styles as they are.
      this.shrink();
      this.#growth = host.animate([sizes, sizes], { fill: 'forwards' });
    };
  }

  /** Step 3: makes the box stick to the part of the host that is in view. */
  stick(viewports: Viewports): Write {
    const { element, box } = this.#overlay;
    if (!this.#isMeasurable) return undefined;
    const { offsetWidth: width, offsetHeight: height } = box;
    this.size = { width, height };
    const own = element.getBoundingClientRect();
    const area = this.mode === 'float' ? this.#contentBox() : own;
    const view = viewports.around(element);
    const styles: Partial<CSSStyleDeclaration> = {};
    if (width > view.width && view.width) styles.maxWidth = `${(this.size.width = view.width)}px`;
    if (element.offsetHeight > height + 1) {
      const top = viewports.belowToolbars(view, area, element);
      const seen = Math.min(area.bottom, view.bottom) - Math.max(area.top, top);
      this.size.height = Math.max(
        height,
        seen > 0 ? seen : Math.min(area.height, view.bottom - top),
      );
      styles.top = `${top - view.origin}px`;
      styles.height = `min(100%, ${this.size.height}px)`;
    }
    return () => {
      if (area !== own) element.style.translate = `${area.x - own.x}px ${area.y - own.y}px`;
      // A sticky box costs time in every layout, so one that fills its host is none.
      if (styles.top || styles.maxWidth)
        Object.assign(
          box.style,
          { position: 'sticky', insetInline: 0, minHeight: 'min-content' },
          styles,
        );
    };
  }

  shrink(): void {
    this.#growth?.cancel();
  }

  reset(): void {
    const { host } = this.#overlay;
    this.shrink();
    if (host.getAttribute(BOX) !== 'inline') host.removeAttribute(BOX);
  }

  get #isMeasurable(): boolean {
    const isLaidOver = this.mode === 'over' || this.mode === 'float';
    return isLaidOver && this.#overlay.box.getClientRects().length > 0;
  }

  #modeFor(display: string, content: DOMRect): Mode {
    const { host, element } = this.#overlay;
    const isEmpty = !(content.width && content.height);
    if (display === 'table-row') return 'row';
    // An image or a closed shadow root does not render the overlay.
    if (host.matches(INTERACTIVE) || !(this.mode || element.getClientRects().length))
      return 'float';
    if (isEmpty && !/flex|grid/.test(display)) return 'flow';
    // In a table, any child would add a row.
    return /^(contents|table)$/.test(display) ? 'float' : 'over';
  }

  /** The box of the hidden content. */
  #contentBox(): DOMRect {
    const { host, element } = this.#overlay;
    const box = host.getBoundingClientRect();
    const isFlow = this.mode === 'flow';
    if ((box.height && !isFlow) || element.parentNode !== host) return box;
    if (!isFlow && host.getClientRects().length) return box;
    const range = host.ownerDocument.createRange();
    range.selectNodeContents(host.shadowRoot ?? host);
    range.setEndBefore(element.assignedSlot ?? element);
    const content = range.getBoundingClientRect();
    // What sticks out of the host is positioned, and takes no room in it.
    return box.height && content.height > box.height ? new DOMRect() : content;
  }
}

/** The words of the host's `data-rx-box`. */
function hostBoxFor(
  mode: Mode,
  host: HTMLElement,
  style: CSSStyleDeclaration,
  isFull: boolean,
): string {
  if (mode === 'row') return mode;
  // An app focuses its `<main>` after a navigation. Text of its own can only be hidden with it.
  const hasText = Array.from(host.childNodes).some((node) => node.nodeType === node.TEXT_NODE);
  const words = host.matches('[tabindex="-1"]') && !hasText && mode !== 'float' ? ['target'] : [];
  if (mode !== 'over') return words.join();
  if (style.position === 'static') words.push('relative');
  // A component's element is inline unless it is styled. Around blocks, it is laid out as one.
  if (style.display === 'inline' && hasBlocks(host)) {
    words.push('block');
    // A child's `height: 100%` reaches past an inline element, and must go on doing so.
    if (isFull) words.push('full');
  }
  return words.join(' ');
}

function hasBlocks(element: Element): boolean {
  return Array.from((element.shadowRoot ?? element).children).some((child) => {
    const { display, position } = getComputedStyle(child);
    if (display === 'inline' || display === 'contents')
      return !child.hasAttribute('mode') && hasBlocks(child);
    return !/inline|none|absolute|fixed/.test(display + position);
  });
}

/** Covers the host's border box, or all that it scrolls. */
function coverStyle(
  host: HTMLElement,
  { overflow, borderWidth, flexDirection }: CSSStyleDeclaration,
): string {
  if (overflow === 'visible')
    return /[1-9]/.test(borderWidth) ? `inset: ${borderWidth.replace(/[\d.]+/g, '-$&')}` : '';
  const { scrollWidth, scrollHeight, clientWidth, clientHeight } = host;
  const width = scrollWidth > clientWidth ? `min-width: ${scrollWidth}px;` : '';
  const height = scrollHeight > clientHeight ? `height: ${scrollHeight}px;` : '';
  return width + height + (height && flexDirection === 'column-reverse' ? 'top: auto' : '');
}

/** A float with no margin box scrolls with its parent and moves nothing. Flex and grid have no floats. */
function floatStyle({ width, height }: DOMRect, { display }: CSSStyleDeclaration): string {
  return `position: ${/flex|grid/.test(display) ? 'absolute' : 'relative'}; display: block; float: inline-start;
    width: ${width}px; height: ${height}px; margin: 0 0 ${-height}px; margin-inline-end: ${-width}px`;
}

/** The fallback was written to stand where its host does, so the box lays it out as the host's parent would. */
function boxStyleFor(
  mode: Mode,
  host: CSSStyleDeclaration,
  parent: CSSStyleDeclaration,
  { width, height }: DOMRect,
): string {
  const [layout] = /flex|grid/.exec(parent.display) ?? [];
  const isRow = layout === 'flex' && parent.flexDirection.startsWith('row');
  const asParent =
    layout && !isRow && host.display !== 'contents'
      ? `--rx-display: ${layout}; flex-direction: column; align-items: ${parent.alignItems}; gap: ${parent.gap};`
      : '';
  if (mode === 'flow') return asParent || '--rx-display: contents';
  const asRows = (host.display + parent.display).includes('-group')
    ? '--rx-display: table; width: 100%;'
    : '';
  const isNarrow = !width || (host.display.startsWith('inline') && width < height * 10);
  return `${asParent || asRows} min-width: ${isNarrow ? 'max' : 'min'}-content`;
}
