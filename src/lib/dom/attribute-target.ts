import type { ElementHost } from './element-host';
import { securityContext } from './security';
import { toText, type Target } from './target';

/** `attr.NAME`, where the name may have a prefix such as `xlink:`. */
export class AttributeTarget implements Target {
  /** The value before the first write, `null` if there was none. */
  #before: string | null | undefined;
  readonly #host: ElementHost;
  readonly #name: string;

  constructor(host: ElementHost, name: string) {
    this.#host = host;
    this.#name = name;
  }

  write(value: unknown): void {
    const host = this.#host;
    const name = this.#name;
    const text =
      value == null
        ? null
        : toText(host.sanitize(securityContext(host.element, name, value), value));
    if (this.#before === undefined) {
      const before = host.element.getAttribute(name);
      this.#before = host.isForeign(`attr.${name}`, before !== null) ? before : null;
    }
    this.#set(text);
  }

  undo(): void {
    if (this.#before !== undefined) this.#set(this.#before);
    this.#before = undefined;
  }

  #set(text: string | null): void {
    const { element, renderer } = this.#host;
    const colon = this.#name.indexOf(':');
    const name = this.#name.slice(colon + 1);
    const namespace = colon < 0 ? undefined : this.#name.slice(0, colon);
    if (text === null) renderer.removeAttribute(element, name, namespace);
    else renderer.setAttribute(element, name, text, namespace);
  }
}
