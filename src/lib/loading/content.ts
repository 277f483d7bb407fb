import { isSignal } from '@angular/core';
import { Observable } from 'rxjs';
import { isObject } from '../core/sources/state';

/** What a value held at one moment, as a flat list. It is `undefined` if the value cannot be read. */
export type Content = readonly unknown[] | undefined;

const CLOSE = Symbol();
const CYCLE = Symbol();

/**
 * Reads a value as a server would get it. `JSON.stringify` does not serve: it gives `{}` for every
 * `FormData`, `Map` and file, and throws on a `bigint` or a cycle.
 */
export function contentOf(value: unknown): Content {
  const content: unknown[] = [];
  const seen = new Map<object, number>();

  const read = (each: unknown): void => {
    if (isSignal(each)) return read(each());
    // A callback among the fields is a new closure on each click.
    if (typeof each === 'function' && each !== value) return void content.push(String(each));
    if (!isObject(each) || typeof each === 'function' || isImmutable(each))
      return void content.push(each);
    if (seen.has(each)) return void content.push(CYCLE, seen.get(each));
    seen.set(each, seen.size);
    content.push(Object.getPrototypeOf(each));
    for (const part of partsOf(each)) read(part);
    content.push(CLOSE);
  };

  try {
    read(value);
    return content;
  } catch {
    return undefined;
  }
}

/** A value that cannot be read is the same as no other, so nothing is dropped on a guess. */
export function isSameContent(a: Content, b: Content): boolean {
  return !!a && a.length === b?.length && a.every((each, at) => Object.is(each, b[at]));
}

/** These are told apart by identity. */
export function isImmutable(value: object): boolean {
  return value instanceof Blob || (value instanceof Observable && !('value' in value));
}

/** A class shows its private fields through these. */
function gettersOf(prototype: object | null): string[] {
  if (!prototype || prototype === Object.prototype) return [];
  const members = Object.entries(Object.getOwnPropertyDescriptors(prototype));
  const own = members.filter(([, member]) => 'get' in member).map(([name]) => name);
  return [...own, ...gettersOf(Object.getPrototypeOf(prototype) as object | null)];
}

/** Throws for an object that hides what it holds, as an element, an event or an iterator does. */
function partsOf(value: object): Iterable<unknown> {
  if ('toJSON' in value) return [(value as Date).toJSON()];
  if (value instanceof ArrayBuffer || ArrayBuffer.isView(value))
    return [new TextDecoder('latin1').decode(value)];
  if (Symbol.iterator in value && !('next' in value)) return value as Iterable<unknown>;
  if (!hasFields(value)) throw new TypeError();
  return [...Object.keys(value), ...gettersOf(Object.getPrototypeOf(value) as object | null)]
    .sort()
    .flatMap((key) => {
      const field = (value as Record<string, unknown>)[key];
      return field === undefined ? [] : [key, field];
    });
}

/** Whether an object is made of its fields: it is plain, or of an app's class that shows some. */
export function hasFields(value: object): boolean {
  if (Object.prototype.toString.call(value) !== '[object Object]') return false;
  return Object.keys(value).length > 0 || !value.constructor || value.constructor === Object;
}
