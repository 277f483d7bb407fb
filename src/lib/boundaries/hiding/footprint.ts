import { ancestorsOf } from '../flat-tree';
import { childrenOf, columnsUnder, layoutLike } from './parent-layout';

/** The pixels of content that an emptied host has. Not 0, so that emptying an empty one shows. */
const SPECK = 3;
/** The pixels that a host may grow by, to show that it wants to. Too few to move a scroller in it. */
const SLACK = 0.25;

/**
 * How a host is in the flow.
 *
 * - `box`: it has a box, which can be taken out at the same size.
 * - `boxless`: it is inline or `display: contents`, so its children are laid out by its parent.
 * - `frame`: its children are placed against an ancestor, whose height it has to take over.
 * - `rows`: it is rows of a table, which CSS can collapse where they are.
 * - `out`: it is out of the flow already.
 */
type Kind = 'box' | 'boxless' | 'frame' | 'rows' | 'out';

/** The room that a host has in the flow, and the styles that give it the same outside. */
export class Footprint {
  readonly isRendered: boolean;
  /** The element that lays the host out. */
  readonly parent: HTMLElement | undefined;
  /** Where its content begins in the window. */
  readonly top: number = 0;
  readonly position: string | undefined;
  readonly #host: HTMLElement;
  #kind: Kind = 'box';
  /** The styles that do not depend on emptying. */
  #styles = '';
  /** The width that its parent has for it. */
  #room = 0;
  /** Its border box in the flow, from its parent's corner. */
  #box = new DOMRect();
  /** On each axis, the size if it comes from outside. Otherwise it follows the content. */
  #width: number | undefined;
  #height: number | undefined;
  /** Whether it is yet to be seen if something around it squeezes the host, and so its children. */
  #mayBeSqueezed = false;
  /** What its `width` and `height` leave out. */
  #edges = { width: 0, height: 0 };
  #shift = { start: 0, top: 0 };
  /** The size of the parent once the host was out. */
  #parentSize = '';

  /** Reads a host that is in the flow. */
  constructor(host: HTMLElement) {
    this.#host = host;
    const parent = (this.parent = layoutParentOf(host));
    this.isRendered = isRendered(host, parent);
    if (!parent || !this.isRendered) return;
    const style = getComputedStyle(host);
    const parentStyle = getComputedStyle(parent);
    const own = host.getBoundingClientRect();
    const children = childrenOf(host);
    this.position = style.position;
    this.top = (children ?? own).top;
    this.#kind = kindOf(host, parentStyle, children);
    this.#room = parent.clientWidth - sum(parentStyle, 'paddingLeft', 'paddingRight');
    this.#box = this.#measure();
    if (style.overflowX === 'visible') this.#styles = 'overflow-x: clip;';
    if (this.#kind === 'boxless') {
      const items = style.display === 'contents' ? children : undefined;
      const { styles, width } = layoutLike(parent, this.#room, items);
      this.#styles += `${styles} padding: 0; border: 0;`;
      this.#width = width;
      return;
    }
    // A percentage would be of another box.
    this.#styles += `padding: ${style.paddingTop} ${style.paddingRight} ${style.paddingBottom} ${style.paddingLeft};`;
    if (style.gridTemplateColumns.startsWith('subgrid'))
      this.#styles += `${columnsUnder(parent, own)} column-gap: ${parentStyle.columnGap};`;
    const scrolls = style.overflowY !== 'visible';
    if (scrolls && host.scrollHeight > host.clientHeight) this.#height = this.#box.height;
    if (scrolls && host.scrollWidth > host.clientWidth) this.#width = this.#box.width;
    this.#mayBeSqueezed = /flex|grid/.test(style.display);
  }

  get leavesFlow(): boolean {
    return this.isRendered && this.#kind !== 'out';
  }

  emptied(): string {
    const contained = `contain: size; contain-intrinsic-size: ${SPECK}px;`;
    if (this.#kind === 'out' || this.#kind === 'rows') return this.placed();
    if (this.#kind !== 'boxless') return contained;
    return `${contained} display: block; flex: 1 1 0; height: 100%; min-height: 0; padding: 0; border: 0;`;
  }

  readEmptied(): void {
    if (!this.isRendered) return;
    const emptied = this.#measure();
    const style = getComputedStyle(this.#host);
    const edges = edgesOf(style);
    const least = Math.max(SPECK, style.minHeight.endsWith('px') ? sum(style, 'minHeight') : 0);
    if (this.#kind === 'boxless') this.#box = emptied;
    if (emptied.width - edges.width > SPECK + 1) this.#width ??= this.#box.width;
    if (emptied.height - edges.height > least + 1) this.#height ??= this.#box.height;
    if (style.boxSizing === 'content-box') this.#edges = edges;
  }

  placed(): string {
    if (this.#kind === 'out') return this.#styles;
    if (this.#kind === 'rows') return 'visibility: collapse; & > tr { visibility: collapse; }';
    const { start, top } = this.#shift;
    // What is too wide sticks out at the start of the line, where nothing can scroll to it.
    const offset = `min(${start}px, 100% - ${this.#box.width}px)`;
    const block =
      this.#kind === 'frame'
        ? 'inset-block: 0; margin-block: 0; height: auto;'
        : `margin-block: ${top}px 0; ${this.#heightStyles()}`;
    return `${this.#styles} position: absolute; inset: auto; inset-inline-start: 0; ${block}
      ${this.#width === undefined ? '' : this.#fixed('width', this.#width)}
      margin-inline: ${offset} max(0px, 100% - ${start + this.#room}px);`;
  }

  readPlaced(): void {
    if (this.isRendered) {
      const [wanted, placed] = [this.#box, this.#measure()];
      const growth = placed.height - wanted.height;
      // Its siblings had left it less than the whole room.
      if (this.#kind !== 'boxless' && placed.width > wanted.width + 1) this.#width = wanted.width;
      if (this.#mayBeSqueezed && growth > SLACK / 2) this.#height ??= wanted.height;
      this.#mayBeSqueezed = false;
      const isRtl = getComputedStyle(this.#host).direction === 'rtl';
      const start = isRtl ? placed.right - wanted.right : wanted.left - placed.left;
      const top = wanted.top - placed.top;
      // It has grown by the margins of its children, which used to reach out of it.
      const sunk = growth > 1 ? (childrenOf(this.#host)?.top ?? -Infinity) + top - this.top : 0;
      this.#shift = { start, top: top - Math.max(0, Math.min(sunk, growth)) };
    }
    this.#parentSize = this.#sizeOfParent();
  }

  /** Whether the room for the host has changed since. */
  isOutdated(): boolean {
    const parent = layoutParentOf(this.#host);
    if (parent !== this.parent || isRendered(this.#host, parent) !== this.isRendered) return true;
    return this.#sizeOfParent() !== this.#parentSize;
  }

  #heightStyles(): string {
    if (this.#height !== undefined) return this.#fixed('height', this.#height);
    // A percentage that meant nothing in the flow would mean something outside.
    if (!this.#mayBeSqueezed) return 'height: auto;';
    return `height: auto; max-height: ${this.#box.height - this.#edges.height + SLACK}px;`;
  }

  #fixed(axis: 'width' | 'height', px: number): string {
    return `${axis}: ${px - this.#edges[axis]}px; min-${axis}: 0; max-${axis}: none;`;
  }

  #sizeOfParent(): string {
    return `${this.parent?.clientWidth} ${this.#height && this.parent?.clientHeight}`;
  }

  #measure(): DOMRect {
    const [host, parent] = [this.#host, this.parent!];
    const [box, origin] = [host.getBoundingClientRect(), parent.getBoundingClientRect()];
    // The box is exact, unless a transform has scaled it, as that of an opening dialog does.
    const unscaled = (exact: number, rounded: number): number =>
      Math.abs(exact - rounded) >= 1 ? rounded : exact;
    return new DOMRect(
      box.left - origin.left + parent.scrollLeft,
      box.top - origin.top + parent.scrollTop,
      unscaled(box.width, host.offsetWidth),
      unscaled(box.height, host.offsetHeight),
    );
  }
}

function layoutParentOf(host: HTMLElement): HTMLElement | undefined {
  return ancestorsOf(host).find(
    (each) => !['contents', 'inline'].includes(getComputedStyle(each).display),
  );
}

function isRendered(host: HTMLElement, parent: HTMLElement | undefined): boolean {
  return !!parent?.checkVisibility() && getComputedStyle(host).display !== 'none';
}

function kindOf(host: HTMLElement, parent: CSSStyleDeclaration, children?: DOMRect): Kind {
  const { display, position, overflowY } = getComputedStyle(host);
  const isTable = /^(inline-)?table(-\w+-group)?$/;
  if (display === 'contents') return isTable.test(parent.display) ? 'rows' : 'boxless';
  if (position === 'absolute' || position === 'fixed') return 'out';
  if (/^table-(row|\w+-group)$/.test(display)) return 'rows';
  // An image or a canvas is inline too.
  if (display === 'inline' && !host.clientWidth) return 'boxless';
  const isSeenThrough = position === 'static' && overflowY === 'visible';
  return isSeenThrough && !host.clientHeight && children?.height ? 'frame' : 'box';
}

/** What padding and borders add on each axis. */
function edgesOf(style: CSSStyleDeclaration): { width: number; height: number } {
  return {
    width: sum(style, 'paddingLeft', 'paddingRight', 'borderLeftWidth', 'borderRightWidth'),
    height: sum(style, 'paddingTop', 'paddingBottom', 'borderTopWidth', 'borderBottomWidth'),
  };
}

type Side = Extract<
  keyof CSSStyleDeclaration,
  `padding${string}` | `border${string}` | 'minHeight'
>;

function sum(style: CSSStyleDeclaration, ...names: Side[]): number {
  return names.reduce<number>((total, name) => total + parseFloat(style[name]), 0);
}
