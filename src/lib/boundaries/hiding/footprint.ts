import { ancestorsOf } from '../flat-tree';
import { childrenOf, layoutLike } from './parent-layout';

/** The pixels of content that an emptied host has. Not 0, so that emptying an empty one shows. */
const SPECK = 3;

/**
 * How a host is in the flow.
 *
 * - `box`: it has a box, which can be taken out at the same size.
 * - `boxless`: it is inline or `display: contents`, so its children are laid out by its parent.
 * - `rows`: it is rows of a table, which CSS can collapse where they are.
 * - `out`: it is out of the flow already.
 */
type Kind = 'box' | 'boxless' | 'rows' | 'out';

/** The room that a host has in the flow, and the styles that give it the same outside. */
export class Footprint {
  readonly isRendered: boolean;
  readonly #host: HTMLElement;
  readonly #parent: HTMLElement | undefined;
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
  /** What its `width` and `height` leave out. */
  #edges = { width: 0, height: 0 };
  #shift = { start: 0, top: 0 };
  /** The size of the parent once the host was out. */
  #parentSize = '';

  /** Reads a host that is in the flow. */
  constructor(host: HTMLElement) {
    this.#host = host;
    const parent = (this.#parent = layoutParentOf(host));
    this.isRendered = isRendered(host, parent);
    if (!parent || !this.isRendered) return;
    const style = getComputedStyle(host);
    const parentStyle = getComputedStyle(parent);
    this.#kind = kindOf(style, parentStyle);
    this.#room = parent.clientWidth - sum(parentStyle, 'paddingLeft', 'paddingRight');
    this.#box = this.#measure();
    if (style.overflowX === 'visible') this.#styles = 'overflow-x: clip;';
    if (this.#kind === 'boxless') {
      const children = style.display === 'contents' ? childrenOf(host) : undefined;
      const { styles, width } = layoutLike(parent, this.#room, children);
      this.#styles += `${styles} padding: 0; border: 0;`;
      this.#width = width;
    } else {
      // A percentage would be of another box.
      this.#styles += `padding: ${style.paddingTop} ${style.paddingRight} ${style.paddingBottom} ${style.paddingLeft};`;
      const scrolls = style.overflowY !== 'visible';
      if (scrolls && host.scrollHeight > host.clientHeight) this.#height = this.#box.height;
      if (scrolls && host.scrollWidth > host.clientWidth) this.#width = this.#box.width;
    }
  }

  emptied(): string {
    const contained = `contain: size; contain-intrinsic-size: ${SPECK}px;`;
    if (this.#kind !== 'boxless') return this.#kind === 'box' ? contained : '';
    return `${contained} display: block; flex: 1 1 0; height: 100%; min-height: 0; padding: 0; border: 0;`;
  }

  readEmptied(): void {
    if (!this.isRendered) return;
    const emptied = this.#measure();
    const edges = edgesOf(getComputedStyle(this.#host));
    if (this.#kind === 'boxless') this.#box = emptied;
    if (emptied.width - edges.width > SPECK + 1) this.#width ??= this.#box.width;
    if (emptied.height - edges.height > SPECK + 1) this.#height ??= this.#box.height;
    const isContentBox = getComputedStyle(this.#host).boxSizing === 'content-box';
    if (isContentBox) this.#edges = edges;
  }

  placed(): string {
    if (this.#kind === 'out') return this.#styles;
    if (this.#kind === 'rows') return 'visibility: collapse; & > tr { visibility: collapse; }';
    const { start, top } = this.#shift;
    const size = (axis: 'width' | 'height', px: number | undefined): string =>
      px === undefined
        ? ''
        : `${axis}: ${px - this.#edges[axis]}px; min-${axis}: 0; max-${axis}: none;`;
    // What is too wide sticks out at the start of the line, where nothing can scroll to it.
    const offset = `min(${start}px, 100% - ${this.#box.width}px)`;
    return `${this.#styles} ${size('width', this.#width)} ${size('height', this.#height)}
      position: absolute; inset: auto; inset-inline-start: 0; margin: ${top}px 0 0;
      margin-inline: ${offset} max(0px, 100% - ${start + this.#room}px);`;
  }

  readPlaced(): void {
    if (this.isRendered) {
      const [wanted, placed] = [this.#box, this.#measure()];
      // Its siblings had left it less than the whole room.
      if (this.#kind === 'box' && placed.width > wanted.width + 1) this.#width = wanted.width;
      const isRtl = getComputedStyle(this.#host).direction === 'rtl';
      const start = isRtl ? placed.right - wanted.right : wanted.left - placed.left;
      this.#shift = { start, top: wanted.top - placed.top };
    }
    this.#parentSize = this.#sizeOfParent();
  }

  /** Whether the room for the host has changed since. */
  isOutdated(): boolean {
    const parent = layoutParentOf(this.#host);
    if (parent !== this.#parent || isRendered(this.#host, parent) !== this.isRendered) return true;
    return this.#sizeOfParent() !== this.#parentSize;
  }

  #sizeOfParent(): string {
    return `${this.#parent?.clientWidth} ${this.#height && this.#parent?.clientHeight}`;
  }

  #measure(): DOMRect {
    const [host, parent] = [this.#host, this.#parent!];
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

/** The element that lays a host out. */
export function layoutParentOf(host: HTMLElement): HTMLElement | undefined {
  return ancestorsOf(host).find(
    (each) => !['contents', 'inline'].includes(getComputedStyle(each).display),
  );
}

function isRendered(host: HTMLElement, parent: HTMLElement | undefined): boolean {
  return !!parent?.checkVisibility() && getComputedStyle(host).display !== 'none';
}

function kindOf({ display, position }: CSSStyleDeclaration, parent: CSSStyleDeclaration): Kind {
  const isTable = /^(inline-)?table(-\w+-group)?$/;
  if (display === 'contents') return isTable.test(parent.display) ? 'rows' : 'boxless';
  if (position === 'absolute' || position === 'fixed') return 'out';
  if (/^table-(row|\w+-group)$/.test(display)) return 'rows';
  return display === 'inline' ? 'boxless' : 'box';
}

/** What padding and borders add on each axis. */
function edgesOf(style: CSSStyleDeclaration): { width: number; height: number } {
  return {
    width: sum(style, 'paddingLeft', 'paddingRight', 'borderLeftWidth', 'borderRightWidth'),
    height: sum(style, 'paddingTop', 'paddingBottom', 'borderTopWidth', 'borderBottomWidth'),
  };
}

type Side = Extract<keyof CSSStyleDeclaration, `padding${string}` | `border${string}`>;

function sum(style: CSSStyleDeclaration, ...names: Side[]): number {
  return names.reduce<number>((total, name) => total + parseFloat(style[name]), 0);
}
