import type { ElementHost } from './element-host';
import { securityContext } from './security';
import type { Target } from './target';

/** A DOM property, such as `value`. */
export class PropertyTarget implements Target {
  private before: { value: unknown; hadAttribute: boolean } | undefined;
  private written: unknown;

  constructor(
    private readonly host: ElementHost,
    private readonly name: string,
  ) {}

  write(value: unknown): void {
    const { host, name } = this;
    const safe = host.sanitize(securityContext(host.element, name), value);
    if (!this.before) {
      const present = host.element.hasAttribute(name);
      const hadAttribute = host.isForeign(`attr.${name}`, present);
      this.before = { value: present && !hadAttribute ? '' : this.read(), hadAttribute };
    }
    host.renderer.setProperty(host.element, name, (this.written = safe));
  }

  undo(): void {
    const { before, name } = this;
    const { element, renderer } = this.host;
    if (!before) return;
    // A property that made an attribute resets with it; its old value would leave `href=""`.
    const reflected = !before.hadAttribute && element.hasAttribute(name);
    if (reflected) renderer.removeAttribute(element, name);
    if (!reflected || (this.written && this.read() === this.written)) {
      renderer.setProperty(element, name, before.value);
    }
    this.before = this.written = undefined;
  }

  private read(): unknown {
    return Reflect.get(this.host.element, this.name);
  }
}
