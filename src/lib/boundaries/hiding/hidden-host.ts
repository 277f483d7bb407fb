import { Footprint } from './footprint';
import type { Scroller } from './scroller';
import { ASIDE, UNVEIL, VEIL, type Rule, type VeilSheet } from './veil-sheet';

/** The value of our `inert`, which tells it from the app's own. */
const OURS = 'rx';

/** One element, from when it hides until it is back in the flow. `Backstage` runs its steps. */
export class HiddenHost implements Rule {
  readonly element: HTMLElement;
  readonly selector: string;
  styles = '';
  /** Those around it, nearest first. */
  scrollers: Scroller[] = [];
  /** The `position` that it has in the flow. */
  position: string | undefined;

  readonly #sheet: VeilSheet;
  readonly #standIns: () => Node[];
  readonly #observer: ResizeObserver;
  #footprint!: Footprint;
  #returns: ReturnType<typeof setAside>[] | undefined;

  constructor(
    element: HTMLElement,
    sheet: VeilSheet,
    standIns: () => Node[],
    onResize: () => void,
  ) {
    const name = sheet.newName();
    this.element = element;
    this.selector = `[${VEIL}="${name}"]`;
    this.#sheet = sheet;
    this.#standIns = standIns;
    this.#observer = new ResizeObserver((entries) => {
      sheet.reach(element);
      // The host's own size tells only whether it is on the page. The rest is its content's doing.
      const hasGrown = entries.every((each) => each.target === element && each.contentRect.width);
      if (!(hasGrown && this.#footprint.isRendered) && this.#footprint.isOutdated()) onResize();
    });
    sheet.reach(element);
    element.setAttribute(VEIL, name);
    // `inert` reaches into shadow roots. On a dialog it would block the page once that is modal.
    if (!element.inert && element.localName !== 'dialog') element.setAttribute('inert', OURS);
  }

  /** Whether it has yet to leave the flow for the first time. */
  get isNew(): boolean {
    return !this.#footprint;
  }

  /** Takes its place back from its stand-ins. */
  enterFlow(): void {
    this.styles = '';
    this.#sheet.reach(this.element);
    this.#returns ??= this.#standIns().map(setAside);
  }

  returnStandIns(): void {
    this.#returns?.forEach((undo) => undo?.());
    this.#returns = undefined;
  }

  readInFlow(): Footprint {
    this.#footprint = new Footprint(this.element);
    this.position = this.#footprint.position;
    this.styles = this.#footprint.emptied();
    return this.#footprint;
  }

  readEmptied(): void {
    this.#footprint.readEmptied();
    this.styles = this.#footprint.placed();
  }

  tellScrollers(): void {
    for (const scroller of this.scrollers) {
      if (scroller.provideFor(this.element.offsetParent)) break;
    }
  }

  readPlaced(): void {
    this.#footprint.readPlaced();
    this.styles = this.#footprint.placed();
  }

  observe(): void {
    const { parent } = this.#footprint;
    this.#observer.disconnect();
    this.#observer.observe(this.element);
    if (parent) this.#observer.observe(parent);
  }

  release(): void {
    this.#observer.disconnect();
  }

  reveal(): void {
    const { element } = this;
    element.removeAttribute(VEIL);
    element.setAttribute(UNVEIL, '');
    if (element.getAttribute('inert') === OURS) element.removeAttribute('inert');
  }
}

/** Keeps a node out of the layout, with its focus and animations, and gives the way back. */
function setAside(node: Node): (() => void) | undefined {
  if (node.nodeType === node.ELEMENT_NODE) {
    (node as Element).setAttribute(ASIDE, '');
    return () => (node as Element).removeAttribute(ASIDE);
  }
  if (node.nodeType !== node.TEXT_NODE) return undefined;
  const text = node.nodeValue;
  node.nodeValue = '';
  return () => (node.nodeValue = text);
}
