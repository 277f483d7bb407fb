import { inDocumentOrder, move } from '../../shared/flat-tree';
import { Placement } from './placement';
import { OVERLAY } from './stylesheet';

/**
 * Holds the nodes of a fallback inside their hidden host. Angular makes them after the host, and
 * updates and removes them wherever they are.
 */
export class FallbackOverlay {
  readonly host: HTMLElement;
  readonly element: HTMLElement;
  /** The fallback's parent, which stays in view as the host scrolls by. */
  readonly box: HTMLElement;
  readonly placement: Placement;
  readonly #nodes: () => Node[];
  #slot: HTMLSlotElement | undefined;
  #isEnding = false;
  /** Angular takes the nodes along when it moves their view, and `innerHTML` replaces the overlay. */
  readonly #observer = new MutationObserver(() => (this.#isEnding ? this.end() : this.adopt()));

  constructor(host: HTMLElement, nodes: () => Node[]) {
    this.host = host;
    this.#nodes = nodes;
    this.element = host.ownerDocument.createElement(OVERLAY);
    this.box = this.element.appendChild(host.ownerDocument.createElement('div'));
    this.placement = new Placement(this);
    // The host's own `aria-busy` would silence a live region in the fallback.
    this.element.ariaBusy = 'false';
    if (host.shadowRoot) {
      this.#slot = host.shadowRoot.appendChild(host.ownerDocument.createElement('slot'));
      this.#slot.name = this.element.slot = OVERLAY;
    }
    // A light's Retry button was not written inside the form that it hides.
    this.element.addEventListener('click', (event) => {
      if ((event.target as Element).closest('button')?.form === host) event.preventDefault();
    });
    for (const parent of [host, this.box]) this.#observer.observe(parent, { childList: true });
  }

  /** Puts the overlay and the fallback's nodes where they belong, and tells whether any node was not. */
  adopt(): boolean {
    const { host, element, box, placement } = this;
    const nodes = this.#nodes();
    if (placement.mode === 'row') {
      this.release(nodes);
      element.remove();
      return false;
    }
    if (placement.isOutside) {
      // A closed `<details>` shows nothing beside its summary.
      const next = host.localName === 'summary' ? host.parentElement! : host;
      element.slot = next.slot;
      if (element.nextSibling !== next) move(element, next.parentNode, next);
    } else if (element.parentNode !== host) {
      host.append(element);
    }
    // The nodes of a view that Angular has detached have no parent.
    const strays = nodes.filter(({ parentNode }) => parentNode && parentNode !== box);
    for (const node of strays.sort(inDocumentOrder)) move(node, box, null);
    this.#observer.takeRecords();
    return strays.length > 0;
  }

  /** Puts nodes back where Angular made them. */
  release(nodes: Node[]): void {
    const { parentNode, nextSibling } = this.host;
    for (const node of Array.from(this.box.childNodes))
      if (nodes.includes(node)) move(node, parentNode, nextSibling);
  }

  /** The host has shown. A fallback that animates away keeps the overlay until it has gone. */
  end(): void {
    this.#isEnding = true;
    this.placement.shrink();
    if (!this.box.firstElementChild || !this.host.isConnected) this.destroy();
  }

  destroy(): void {
    this.#observer.disconnect();
    this.placement.reset();
    this.element.remove();
    this.#slot?.remove();
  }
}
