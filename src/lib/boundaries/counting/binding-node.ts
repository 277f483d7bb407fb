import type { Injector } from '@angular/core';
import { parentElementOf, rootOf } from '../../shared/flat-tree';
import { elementAround, hostNode } from '../../shared/host-node';

/** The node that a binding is written on, for telling whether its view is on the page. */
export class BindingNode {
  readonly injector: Injector;
  readonly #node: Node | undefined;
  #hasHadParent = false;
  #last: { host: Node; isDisplayed: boolean } | undefined;

  constructor(injector: Injector) {
    this.injector = injector;
    this.#node = hostNode(injector) ?? elementAround(injector);
  }

  get isText(): boolean {
    return this.#node?.nodeName === '#text';
  }

  /** Call it early, while a view that will be detached is still where it was made. */
  noteParent(): void {
    this.#hasHadParent ||= !!this.#node?.parentNode;
  }

  isDisplayedIn(host: Node, mayRecall = false): boolean {
    const node = this.#node;
    if (!node) return true;
    // Nothing observes the changes in a shadow root.
    if (!mayRecall || this.#last?.host !== host || node.getRootNode() !== node.ownerDocument)
      this.#last = { host, isDisplayed: !isUndisplayed(node, host) };
    return this.#last.isDisplayed;
  }

  /** Whether it is in the document, or at least in the same tree as a boundary's host. */
  isOnPageWith(host: Node): boolean {
    const node = this.#node;
    if (!node || isWith(node, host)) {
      this.#hasHadParent = true;
      return true;
    }
    this.noteParent();
    // A tab group or a select takes its `@for` by a query, and never projects the block's anchor.
    if (node.nodeType !== node.COMMENT_NODE || this.#hasHadParent) return false;
    return isWith(elementAround(this.injector) ?? host, host);
  }
}

/** The node's own element does not count, since its binding may be what is to display it. */
function isUndisplayed(node: Node, host: Node): boolean {
  const own = node.nodeType === node.ELEMENT_NODE ? node : parentElementOf(node);
  let isInNone = false;
  for (let each = own; each && each !== host; each = parentElementOf(each)) {
    // A closed select does not display the options that it waits for.
    if ((each as Element).localName === 'select') isInNone = false;
    else isInNone ||= each !== own && getComputedStyle(each as Element).display === 'none';
    if (parentElementOf(each) === host) return isInNone;
  }
  return false;
}

function isWith(node: Node, host: Node): boolean {
  return node.isConnected || (!host.isConnected && rootOf(node) === rootOf(host));
}
