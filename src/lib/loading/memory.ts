import { isPlainObject } from '../core/sources/open-feed';
import type { Send } from './request';

/** What a request asks for, such as its params, and the function that sends it. */
export interface Question<T> {
  readonly key: readonly unknown[];
  readonly send: Send<T>;
}

/** The value that a loadable keeps after its last binding has gone. */
export interface Memory<T> {
  /** What the value answers. */
  readonly question: Question<T>;
  readonly value: T;
  /** By the date, so that no timer keeps a zone or a server busy. */
  readonly until: number;
}

/** Plain objects are compared by their entries, since a record of sources gives a new one for each subscription. */
export function areSameParams(a: unknown, b: unknown): boolean {
  if (!isPlainObject(a) || !isPlainObject(b)) return Object.is(a, b);
  return Object.keys({ ...a, ...b }).every((key) => Object.is(a[key], b[key]));
}
