import type { ElementHost } from './element-host';
import { securityContext } from './security';
import type { Target } from './target';

/** A DOM property, such as `value`. */
export class PropertyTarget implements Target {
  #before: { value: unknown; hadAttribute: boolean } | undefined;
  #written: unknown;
  readonly #host: ElementHost;
  readonly #name: string;

  constructor(host: ElementHost, name: string) {
    this.#host = host;
    this.#name = name;
  }

  /** A select forgets a choice that is not among its options, and Angular may be about to make those. */
  get followsChildren(): boolean {
    return this.#host.element.localName === 'select' && /^(value|selectedIndex)$/.test(this.#name);
  }

  write(value: unknown): void {
    const host = this.#host;
    const name = this.#name;
    const safe = host.sanitize(securityContext(host.element, name, value), value);
    if (!this.#before) {
      const present = host.element.hasAttribute(name);
      const hadAttribute = host.isForeign(`attr.${name}`, present);
      this.#before = { value: present && !hadAttribute ? '' : this.#read(), hadAttribute };
    }
    host.renderer.setProperty(host.element, name, (this.#written = safe));
    if (this.followsChildren) host.app.afterTick(() => this.#writeAgain());
  }

  undo(): void {
    const before = this.#before;
    const name = this.#name;
    const { element, renderer } = this.#host;
    if (!before) return;
    // A property that made an attribute resets with it; its old value would leave `href=""`.
    const reflected = !before.hadAttribute && element.hasAttribute(name);
    if (reflected) renderer.removeAttribute(element, name);
    if (!reflected || (this.#written && this.#read() === this.#written)) {
      renderer.setProperty(element, name, before.value);
    }
    this.#before = this.#written = undefined;
  }

  #writeAgain(): void {
    const { element, renderer } = this.#host;
    if (this.#before) renderer.setProperty(element, this.#name, this.#written);
  }

  #read(): unknown {
    return Reflect.get(this.#host.element, this.#name);
  }
}
