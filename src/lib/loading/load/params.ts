import { computed } from '@angular/core';
import { isPlainObject, isSingleSource } from '../../core/sources/open-feed';
import type { Source, SourceValue } from '../../core/sources/source';
import type { State } from '../../core/sources/state';
import { contentOf, isSameContent, type Content } from '../content';

/**
 * What `fetch` gets for the params `S`: the values of a source, the results of a function, or an object
 * with the latest value of each source in it.
 */
export type ParamsValue<S> = S extends null | undefined
  ? never
  : S extends Source<unknown>
    ? SourceValue<S>
    : S extends () => infer T
      ? T
      : S extends readonly unknown[]
        ? S
        : [Extract<S[keyof S], Source<unknown>>] extends [never]
          ? S
          : // Only a private member lets a type tell a class, which is a plain value, from a plain object.
            { [K in keyof S]: S[K] } extends S
            ? { [K in keyof S]: EntryValue<S[K]> }
            : S;

type EntryValue<E> = E extends Source<unknown> ? SourceValue<E> : E;

/** One value of the params. */
export interface Params {
  readonly value: unknown;
  /** What it held when it came, if that has been noted. The app may change an object in place. */
  readonly content?: Content;
}

/** Makes a source of params in any of their forms. */
export function toParamsSource(params: unknown): unknown {
  if (typeof params === 'function' && !isSingleSource(params))
    return computed(params as () => unknown);
  if (!isPlainObject(params) || !Object.values(params).some(isSingleSource)) return params;
  const entries = Object.entries(params).map(([key, entry]) => [
    key,
    entry === undefined || isSingleSource(entry) ? entry : constant(entry),
  ]);
  return Object.fromEntries(entries);
}

export function noteContent(value: unknown): Params {
  return { value, content: contentOf(value) };
}

/** Params are compared as an action's arguments are. Those that cannot be read are compared by identity. */
export function areSameParams(a: Params, b: Params): boolean {
  const [first, second] = [a, b].map(({ value, content }) => content ?? contentOf(value));
  return first ? isSameContent(first, second) : Object.is(a.value, b.value);
}

/** A source that has one value, whatever that is. */
function constant(value: unknown): object {
  const state: State = { status: 'complete', emission: { value } };
  return { openRxFrameFeed: () => ({ read: () => state }) };
}
