import { isSignal, signal } from '@angular/core';
import { isObject } from '../../core/sources/state';
import { contentOf, hasFields, isImmutable, isSameContent, type Content } from '../content';

const FIELD = { enumerable: true, writable: true, configurable: true };

/** An argument as it was when its call was made. A form may change its draft in place afterwards. */
export class Snapshot<A> {
  readonly content: Content;
  readonly #original: A;
  readonly #copy: A;

  constructor(argument: A) {
    this.content = contentOf(argument);
    this.#original = this.#copy = argument;
    try {
      const copy = copyOf(argument, new Map()) as A;
      // A copy lacks the private fields of a class.
      if (isSameContent(this.content, contentOf(copy))) this.#copy = copy;
    } catch {
      // It is no data, and stays itself.
    }
  }

  /** The caller's own object for as long as that is unchanged, and then the copy. */
  get argument(): A {
    return isSameContent(this.content, contentOf(this.#original)) ? this.#original : this.#copy;
  }
}

/** `structuredClone` would lose an object's class, and throws on a `FormData` or a function. */
function copyOf(value: unknown, copies: Map<object, object>): unknown {
  const copy = (part: unknown): unknown => copyOf(part, copies);
  if (isSignal(value)) return signal(copy(value()));
  if (!isObject(value) || isImmutable(value)) return value;
  if (value instanceof Date) return new Date(value);
  if (value instanceof URLSearchParams) return new URLSearchParams(value);
  if (value instanceof Set) return new Set([...value].map(copy));
  if (value instanceof Map) return new Map([...value].map(([key, part]) => [key, copy(part)]));
  if (value instanceof FormData) {
    const form = new FormData();
    value.forEach((part, name) => form.append(name, part));
    return form;
  }
  const isArray = Array.isArray(value);
  if (!isArray && !hasFields(value)) return value;
  // Instances that refer to each other, as a form's controls or services do, have a life of their own.
  if (copies.has(value) && !isArray && value.constructor !== Object) throw new TypeError();
  if (copies.has(value)) return copies.get(value);
  const made = (isArray ? [] : Object.create(Object.getPrototypeOf(value) as object)) as object;
  copies.set(value, made);
  for (const [key, part] of Object.entries(value))
    Object.defineProperty(made, key, { ...FIELD, value: copy(part) });
  return made;
}
