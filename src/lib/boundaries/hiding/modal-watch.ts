import { ancestorsOf, focusedIn } from '../flat-tree';

/** Finds an open modal in a host, and tells those who have asked when it closes or is removed. */
export class ModalWatch {
  readonly #host: HTMLElement;
  readonly #askers = new Set<{ invalidate(): void }>();
  #observer: MutationObserver | undefined;

  constructor(host: HTMLElement) {
    this.#host = host;
  }

  isOpenFor(asker: { invalidate(): void }): boolean {
    const modal = modalIn(this.#host);
    if (!modal) return false;
    this.#askers.add(asker);
    this.#observer ??= new MutationObserver(() => {
      if (modal.matches(':modal')) return;
      this.stop();
      this.#askers.forEach((each) => each.invalidate());
    });
    const changes = { attributeFilter: ['open'], childList: true, subtree: true };
    for (const root of [this.#host, modal.getRootNode()]) this.#observer.observe(root, changes);
    return true;
  }

  stop(): void {
    this.#observer?.disconnect();
    this.#observer = undefined;
  }
}

/** A selector does not look into shadow roots, but a modal in one has the focus. */
function modalIn(host: HTMLElement): Element | null {
  const focused = focusedIn(host);
  const path = focused ? [focused, ...ancestorsOf(focused)] : [host];
  const around = path.slice(0, path.indexOf(host) + 1).find((each) => each.matches(':modal'));
  return around ?? host.querySelector(':modal');
}
