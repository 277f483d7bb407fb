import { isObject } from '../../core/sources/single-feed';
import { contentOf, hasFields, isSameContent, type Content } from '../content';

/** An argument as it was when its call was made. A form may change its draft in place afterwards. */
export class Snapshot<A> {
  readonly content: Content;
  readonly #original: A;
  readonly #copy: A;

  constructor(argument: A) {
    this.content = contentOf(argument);
    this.#original = this.#copy = argument;
    try {
      if (this.content) this.#copy = copyOf(argument, []) as A;
    } catch {
      // An object with a cycle, such as a form or a service, is no data, and stays itself.
    }
  }

  /** The caller's own object for as long as that is unchanged, and then the copy. */
  get argument(): A {
    return isSameContent(this.content, contentOf(this.#original)) ? this.#original : this.#copy;
  }
}

/** `structuredClone` would lose an object's class, and throws on a `FormData` or a function. */
function copyOf(value: unknown, around: object[]): unknown {
  if (!isObject(value)) return value;
  if (around.includes(value)) throw new TypeError();
  const copy = (part: unknown): unknown => copyOf(part, [...around, value]);
  if (Array.isArray(value)) return value.map(copy);
  if (value instanceof Date) return new Date(value);
  if (value instanceof Set) return new Set([...value].map(copy));
  if (value instanceof Map) return new Map([...value].map(([key, part]) => [key, copy(part)]));
  if (value instanceof FormData) {
    const form = new FormData();
    value.forEach((part, name) => form.append(name, part));
    return form;
  }
  if (!hasFields(value)) return value;
  const fields = Object.entries(value).map(([key, part]) => [key, copy(part)] as const);
  return Object.setPrototypeOf(Object.fromEntries(fields), Object.getPrototypeOf(value) as object);
}
