import type { ElementHost } from './element-host';
import { toText, type Target } from './target';

/**
 * The element's text. It takes over a last child that is text, be it a placeholder or what a
 * server wrote, and leaves the other children, which are Angular's.
 */
export class TextTarget implements Target {
  #node: Node | undefined;
  readonly #host: ElementHost;

  constructor(host: ElementHost) {
    this.#host = host;
  }

  write(value: unknown): void {
    this.#host.renderer.setValue((this.#node ??= this.#findNode()), toText(value));
  }

  undo(): void {
    if (this.#node) this.write('');
  }

  #findNode(): Node {
    const { element, renderer } = this.#host;
    let last = element.lastChild;
    if (last?.nodeName === 'RX-OVERLAY') last = last.previousSibling;
    if (last && last.nodeType === last.TEXT_NODE) return last;
    const node = renderer.createText('') as Text;
    renderer.insertBefore(element, node, last ? last.nextSibling : element.firstChild);
    return node;
  }
}
