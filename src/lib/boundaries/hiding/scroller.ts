import { ancestorsOf } from '../flat-tree';
import { ScrollAnchor } from './scroll-anchor';
import type { Rule, VeilSheet } from './veil-sheet';

/** What a scroller needs while hosts in it are out of the flow. */
interface Needs {
  /** To contain them, so that they lengthen nothing around it. */
  holds?: boolean;
  /** To show no scrollbar for them, as it is only a wrapper that grows with its content. */
  clips?: boolean;
  /** A box after its content that makes up for them, so that it scrolls as far as it did. */
  strut?: { width: number; height: number };
}

/** The page, or an element that scrolls or clips, for as long as it has hidden hosts in it. */
export class Scroller implements Rule {
  readonly hosts = new Set<object>();
  readonly selector: string;

  readonly #element: HTMLElement;
  readonly #sheet: VeilSheet;
  readonly #attribute: string;
  /** Whether `position: relative` leaves it where it is. The page contains its hosts anyway. */
  readonly #mayBeRelative: boolean;
  readonly #anchor: ScrollAnchor;
  #needs: Needs = {};
  /** The reader's offsets, from before hosts are measured until after. */
  #place: { top: number; left: number } | undefined;
  /** The top of the highest host that is new to it, in the window. */
  #newTop = Infinity;
  /** Its sizes with the hosts in the flow. */
  #full = { offsetHeight: 0, clientHeight: 0, scrollHeight: 0, scrollWidth: 0 };
  /** Whether its height stays the same, whatever becomes of them. */
  #isFixed = true;

  /** @param position Its own, which it does not have if it is a hidden host itself. */
  constructor(
    element: HTMLElement,
    sheet: VeilSheet,
    position = getComputedStyle(element).position,
  ) {
    this.#element = element;
    this.#sheet = sheet;
    this.#attribute = `data-rx-scroller-${sheet.newName()}`;
    this.selector = `[${this.#attribute}]`;
    const isPage = element === element.ownerDocument.documentElement;
    this.#mayBeRelative = !isPage && ['static', 'relative'].includes(position);
    this.#anchor = new ScrollAnchor(element);
  }

  get styles(): string {
    const { holds, clips, strut } = this.#needs;
    return [
      (holds || strut) && this.#mayBeRelative && 'position: relative;',
      clips && 'overflow-y: hidden;',
      this.#anchor.isActive && '&, & > body { overflow-anchor: none; }',
      strut &&
        `&::after { all: unset; content: ""; display: block; position: absolute; visibility: hidden;
          overflow-anchor: none; inset-inline-start: 0; width: ${strut.width}px; height: ${strut.height}px; }`,
    ]
      .filter(Boolean)
      .join('');
  }

  /** Hosts are about to be measured. If it has no others, it starts afresh. */
  beforeFit(hosts: ReadonlySet<object>): void {
    this.#notePlace();
    if ([...this.hosts].every((host) => hosts.has(host))) this.#needs = {};
  }

  add(host: object, top: number): void {
    if (!this.hosts.has(host)) this.#newTop = Math.min(this.#newTop, top);
    this.hosts.add(host);
  }

  readInFlow(): void {
    const { offsetHeight, clientHeight, scrollHeight, scrollWidth } = this.#element;
    this.#full = { offsetHeight, clientHeight, scrollHeight, scrollWidth };
    this.#isFixed = true;
    this.#notePlace();
    if (this.#newTop < Infinity) this.#anchor.drop(this.#newTop);
    this.#newTop = Infinity;
  }

  readHeight(): void {
    this.#isFixed &&= this.#element.offsetHeight === this.#full.offsetHeight;
  }

  /**
   * Finds what it needs for a host that has left the flow, and tells whether that is the end of it
   * for those further out. `container` is the host's containing block.
   */
  provideFor(container: Element | null): boolean {
    const [element, needs, isFixed] = [this.#element, this.#needs, this.#isFixed];
    const { clientHeight, scrollHeight, scrollWidth } = this.#full;
    const contains = !!container && [container, ...ancestorsOf(container)].includes(element);
    const overflows = scrollHeight > clientHeight && !needs.clips;
    const isSideways = !!this.#place!.left;
    if (overflows || isSideways) {
      needs.strut = { width: isSideways ? scrollWidth : 1, height: overflows ? scrollHeight : 1 };
    }
    if (isFixed) needs.holds ||= !contains;
    else if (!overflows && (contains || isSideways))
      needs.clips = getComputedStyle(element).maxHeight === 'none';
    return isFixed;
  }

  /** Has its rule apply. */
  mark(): void {
    this.#sheet.reach(this.#element);
    this.#element.toggleAttribute(this.#attribute, !!this.styles);
  }

  release(): void {
    this.#element.removeAttribute(this.#attribute);
  }

  /** Undoes what measuring has done to the offsets. */
  putBack(): void {
    const place = this.#place;
    if (!place) return;
    const { scrollTop, scrollLeft } = this.#element;
    // Any call would end a smooth scroll.
    if (scrollTop !== place.top || scrollLeft !== place.left)
      this.#element.scrollTo({ ...place, behavior: 'instant' });
  }

  /** Shortens the strut to what is missing. */
  trim(): void {
    const { strut } = this.#needs;
    if (!strut || this.#needs.clips || !this.hosts.size) return;
    const excess = Math.max(0, this.#element.scrollHeight - this.#full.scrollHeight);
    strut.height = Math.max(1, strut.height - excess);
  }

  /** Hosts have left the flow or returned to it, and the reader is to notice neither. */
  settle(): void {
    this.putBack();
    this.#place = undefined;
    this.#anchor.follow();
  }

  #notePlace(): void {
    this.#place ??= { top: this.#anchor.readersOffset(), left: this.#element.scrollLeft };
  }
}

/** The elements around a host that scroll or clip, nearest first. The last is the page. */
export function scrollersAround(host: HTMLElement): HTMLElement[] {
  const { body, documentElement: root } = host.ownerDocument;
  const clips = (element: Element): boolean =>
    !['visible', 'clip'].includes(getComputedStyle(element).overflowY);
  // Unless the root has an `overflow` of its own, that of the body is the page's.
  return ancestorsOf(host).filter(
    (element) => element === root || (clips(element) && (element !== body || clips(root))),
  );
}
