import { inject, Injectable } from '@angular/core';
import { App } from '../core/app/app';
import type { LetView } from './let-view';

/** Tells whether a check has made views come or go, which a query around them needs to hear of. */
@Injectable({ providedIn: 'root' })
export class ChangedViews {
  readonly #app = inject(App);
  readonly #observer = globalThis.MutationObserver && new MutationObserver(() => {});
  /** The document or shadow root that is observed, until the batch ends. */
  #root: Node | undefined;
  #count = 0;

  /**
   * Checks a view, and tells whether views have come or gone inside it. Angular does not say, and the
   * DOM alone does not show a view that is not projected, or that stays while it animates away.
   */
  check(view: LetView, component: object): boolean {
    this.#observe(view.anchor);
    const [count, before] = [this.#countChanges(), view.nodes];
    view.check();
    // With no parent it is content that a component has not projected, as a closed select's options are.
    if (this.#countChanges() !== count || !view.anchor.parentNode) return true;
    const after = view.nodes;
    return (
      after.length !== before.length ||
      after.some((node, index) => node !== before[index]) ||
      Object.values(component).some(isStaleQuery)
    );
  }

  #observe(node: Node): void {
    const root = node.getRootNode?.();
    if (!root || root === this.#root) return;
    if (!this.#root) {
      this.#app.afterTick(() => {
        this.#observer?.disconnect();
        this.#root = undefined;
      });
    }
    this.#root = root;
    this.#observer?.observe(root, { childList: true, subtree: true });
  }

  #countChanges(): number {
    // Where the DOM is not observed, as on a server, it may always have changed.
    return (this.#count += this.#observer?.takeRecords().length ?? 1);
  }
}

/** Importing `QueryList` would bundle it with apps that have no query. */
function isStaleQuery(field: unknown): boolean {
  const list = field as { dirty?: unknown } | null;
  return typeof list === 'object' && !!list && 'notifyOnChanges' in list && list.dirty === true;
}
