import { SecurityContext } from '@angular/core';
import { getInlineStyle, HIDDEN, setInlineStyle } from '../shared/inline-style';
import type { ElementHost } from './element-host';
import { toText, type Target } from './target';

/** One declaration. A semicolon inside quotes or brackets, as in a data URL, does not end it. */
const DECLARATION = /(?:[^;"'(]|"[^"]*"|'[^']*'|\((?:[^)"']|"[^"]*"|'[^']*')*\))+/g;

/** `style.NAME`, `style.NAME.UNIT` or `style.--custom`. */
export class StyleTarget implements Target {
  readonly #name: string;
  readonly #unit: string;
  #before: string | undefined;
  readonly #host: ElementHost;

  constructor(host: ElementHost, nameAndUnit: string) {
    this.#host = host;
    const [name, unit = ''] = nameAndUnit.split('.');
    this.#name = styleName(name);
    this.#unit = unit;
  }

  write(value: unknown): void {
    const host = this.#host;
    const name = this.#name;
    const text = toText(unwrap(host, value));
    if (this.#before === undefined) {
      const beforeHiding = name === 'display' ? host.element.getAttribute(HIDDEN) : null;
      const before = beforeHiding ?? getInlineStyle(host.element, name);
      this.#before = host.isForeign(`style.${name}`, !!before) ? before : '';
    }
    this.#set(text && text + this.#unit);
  }

  undo(): void {
    if (this.#before !== undefined) this.#set(this.#before);
    this.#before = undefined;
  }

  #set(text: string): void {
    setInlineStyle(this.#host.renderer, this.#host.element, this.#name, text);
  }
}

/** The CSS name of a style that may be given in camel case. */
export function styleName(name: string): string {
  if (name.startsWith('--')) return name;
  return name.replace(/([a-z])([A-Z])/g, '$1-$2').toLowerCase();
}

/** The styles that a value of the `style` target sets: declarations, or names with values. */
export function parseStyles(host: ElementHost, value: unknown): [string, unknown][] {
  const styles = unwrap(host, value);
  if (typeof styles === 'object') {
    return Object.entries(styles ?? {}).filter(([, entry]) => entry != null);
  }
  return (toText(styles).match(DECLARATION) ?? []).flatMap((declaration) => {
    const colon = declaration.indexOf(':');
    if (colon < 0) return [];
    return [[declaration.slice(0, colon).trim(), declaration.slice(colon + 1).trim()]];
  });
}

/** Styles need no sanitizing, but a trusted value has to be opened. */
function unwrap(host: ElementHost, value: unknown): unknown {
  return value && typeof value === 'object' ? host.sanitize(SecurityContext.STYLE, value) : value;
}
