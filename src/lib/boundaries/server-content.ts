import { inject, type Injector } from '@angular/core';
import { hostNode } from '../shared/host-node';
import { StabilityHolds } from '../shared/stability-holds';
import { toggle } from '../shared/toggle';

/** Tells the client what a server showed for a boundary: `content` or `fallback`. */
export const SERVER_STATE = 'data-rx-suspense';

/**
 * The content that a server sent under a boundary. While the client waits for the values that it
 * already shows, it must be neither hidden nor discarded.
 */
export class ServerContent {
  /** Whether the boundary waits only for what is on the page already. */
  isShown = true;
  readonly #holds = inject(StabilityHolds);
  /** A `@defer` block may hydrate long after the boundary; its bindings are known by their nodes. */
  readonly #nodes = new WeakSet<Node>();
  readonly #holdStability = toggle(() =>
    this.#holds.hold(() => {
      this.end();
      this.#onTimeout();
    }),
  );
  readonly #onTimeout: () => void;

  constructor(host: Element, onTimeout: () => void) {
    this.#onTimeout = onTimeout;
    const walker = host.ownerDocument.createTreeWalker(host);
    for (let node: Node | null = host; node; node = walker.nextNode()) this.#nodes.add(node);
  }

  /** A new binding waits. If the server sent its node, what the server showed for it is on the page. */
  noteWait(injector: Injector): void {
    this.isShown ||= this.#nodes.has(hostNode(injector)!);
  }

  update(pending: boolean): void {
    if (!pending) return this.end();
    if (this.isShown) this.#holdStability(true);
  }

  end(): void {
    this.isShown = false;
    this.#holdStability(false);
  }
}
