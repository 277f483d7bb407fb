import type { ElementHost } from './element-host';
import { toText, type Target } from './target';

/** `class.NAME`: there while the value is truthy. */
export class ClassTarget implements Target {
  #before: boolean | undefined;
  readonly #host: ElementHost;
  readonly #name: string;

  constructor(host: ElementHost, name: string) {
    this.#host = host;
    this.#name = name;
  }

  write(value: unknown): void {
    const host = this.#host;
    const name = this.#name;
    this.#before ??= host.isForeign(`class.${name}`, host.element.classList.contains(name));
    if (value) host.renderer.addClass(host.element, name);
    else host.renderer.removeClass(host.element, name);
  }

  undo(): void {
    if (this.#before !== undefined) this.write(this.#before);
    this.#before = undefined;
  }
}

/** The classes that a value of the `class` target names: a string, a list, or names with flags. */
export function parseClasses(value: unknown): [string, true][] {
  const lists: unknown[] =
    typeof value !== 'object' || value === null
      ? [value]
      : Symbol.iterator in value
        ? [...(value as Iterable<unknown>)]
        : Object.entries(value).map(([names, on]) => (on ? names : null));
  return lists
    .flatMap((names) => toText(names || '').match(/\S+/g) ?? [])
    .map((name) => [name, true]);
}
