import type { OutputRef, Resource, Signal } from '@angular/core';
import type { InteropObservable, Observable, Subscribable } from 'rxjs';

/** A source of the library's own, such as what `optimistic` returns. */
export interface FeedSource<T> {
  // Not a symbol, since a bundler cannot drop a class that has a computed key.
  /** For the library's own use. */
  openRxFrameFeed(listener: never): { read(): { readonly emission?: { readonly value: T } } };
}

/** Anything that gives values of type `T` over time, and that a binding can follow. */
export type Source<T> =
  | Observable<T>
  | Subscribable<T>
  | PromiseLike<T>
  | Signal<T>
  | Resource<T>
  | FeedSource<T>
  | OutputRef<T>
  | InteropObservable<T>;

/**
 * The values that a binding gets from `S`: those of a source, the latest of each for a plain
 * object of sources, none for `null` and `undefined`, and otherwise `S` itself.
 */
export type SourceValue<S> = S extends null | undefined
  ? never
  : S extends Signal<infer T>
    ? T
    : S extends Observable<infer T>
      ? T
      : S extends InteropObservable<infer T>
        ? T
        : S extends { subscribe: (callback: (value: infer T) => void) => unknown }
          ? [unknown] extends [T]
            ? StreamValue<S>
            : T
          : StreamValue<S>;

type StreamValue<S> =
  S extends Subscribable<infer T>
    ? T
    : S extends PromiseLike<infer T>
      ? T
      : S extends Resource<infer T>
        ? Exclude<T, undefined>
        : S extends FeedSource<infer T>
          ? T
          : RecordValue<S>;

// Only a private member lets a type tell a class, which is a plain value, from a plain object.
type RecordValue<S> = S extends readonly unknown[] | ((...args: never[]) => unknown)
  ? S
  : S extends object
    ? { [K in keyof S]: S[K] } extends S
      ? EntriesValue<S>
      : S
    : S;

// An object whose entries may or may not be sources, as with `Observable<T> | null`, may be either.
type EntriesValue<S> = S extends { [K in keyof S]: Source<unknown> | undefined }
  ? Unwrapped<S>
  : false extends {
        [K in keyof S]-?: [Extract<S[K], Source<unknown>>] extends [never] ? false : true;
      }[keyof S]
    ? S
    : WithPlainEntry<S> | Unwrapped<{ [K in keyof S]: Extract<S[K], Source<unknown> | undefined> }>;

// It stays as it is when one of its entries is no source.
type WithPlainEntry<S> = {
  [K in keyof S]-?: S[K] extends Source<unknown> | undefined
    ? never
    : { [P in keyof S]: P extends K ? Exclude<S[P], Source<unknown>> : S[P] };
}[keyof S];

type Unwrapped<S> = { [K in keyof S]: SourceValue<S[K]> | Extract<S[K], undefined> };
