import { Footprint, layoutParentOf } from './footprint';
import type { Marks } from './marks';
import { Scrollers } from './scrollers';
import { ASIDE, UNVEIL, VEIL, type VeilSheet } from './veil-sheet';

/** The value of our `inert`, which tells it from the app's own. */
const OURS = 'rx';

/** One element, from when it hides until it is back in the flow. */
export class HiddenHost {
  readonly name: string;
  /** The declarations of its rule. */
  styles = '';

  readonly #element: HTMLElement;
  readonly #sheet: VeilSheet;
  readonly #marks: Marks;
  readonly #standIns: () => Node[];
  readonly #observer: ResizeObserver;
  #footprint: Footprint | undefined;
  #scrollers: Scrollers | undefined;
  #unmarks: (() => void)[] = [];

  constructor(
    element: HTMLElement,
    sheet: VeilSheet,
    marks: Marks,
    standIns: () => Node[],
    onResize: () => void,
  ) {
    this.name = sheet.newName();
    this.#element = element;
    this.#sheet = sheet;
    this.#marks = marks;
    this.#standIns = standIns;
    this.#observer = new ResizeObserver(() => {
      sheet.reach(element);
      if (this.#footprint?.isOutdated()) onResize();
    });
    sheet.reach(element);
    element.setAttribute(VEIL, this.name);
    // `inert` reaches into shadow roots. On a dialog it would block the page once that is modal.
    if (!element.inert && element.localName !== 'dialog') element.setAttribute('inert', OURS);
  }

  /** Takes the element out of the flow. At each `yield` the styles and marks are written. */
  *fit(): Generator<void> {
    const element = this.#element;
    // In the flow with no fallback, as it will be.
    this.styles = '';
    this.#unmark();
    for (const node of this.#standIns()) if (node instanceof Element) this.#mark(node, ASIDE);
    yield;
    this.#scrollers?.makeUp();
    const scrollers = (this.#scrollers = new Scrollers(element));
    const footprint = (this.#footprint = new Footprint(element));

    // With no content, which shows the sizes that come from outside.
    this.styles = footprint.emptied();
    yield;
    footprint.readEmptied();
    this.#unmark();
    for (const [ancestor, name] of scrollers.marks()) this.#mark(ancestor, name);

    // Out of the flow, and then moved to where it was.
    this.styles = footprint.placed();
    yield;
    footprint.readPlaced();
    this.styles = footprint.placed();
    yield;
    scrollers.putBack();
    this.#observer.disconnect();
    // The host's own size tells only that it has come onto the page.
    const parent = layoutParentOf(element);
    this.#observer.observe(footprint.isRendered && parent ? parent : element);
  }

  release(): void {
    this.#observer.disconnect();
    this.#unmark();
    this.#marks.write();
  }

  reveal(): void {
    const element = this.#element;
    element.removeAttribute(VEIL);
    element.setAttribute(UNVEIL, '');
    if (element.getAttribute('inert') === OURS) element.removeAttribute('inert');
  }

  /** Reads only, so that all the hosts of a render share one recalculation. */
  afterReveal(): void {
    void getComputedStyle(this.#element).opacity;
    this.#scrollers?.makeUp();
  }

  endReveal(): void {
    this.#element.removeAttribute(UNVEIL);
  }

  #mark(element: Element, name: string): void {
    this.#sheet.reach(element);
    this.#unmarks.push(this.#marks.add(element, name));
  }

  #unmark(): void {
    for (const unmark of this.#unmarks.splice(0)) unmark();
  }
}
