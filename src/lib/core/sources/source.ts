import type { Resource, Signal } from '@angular/core';
import type { Observable, Subscribable } from 'rxjs';
import type { FeedSource } from './feed';

/** Anything that gives values of type `T` over time, and that a binding can follow. */
export type Source<T> =
  Observable<T> | Subscribable<T> | PromiseLike<T> | Signal<T> | Resource<T> | FeedSource<T>;

/**
 * The values that a binding gets from `S`: those of a source, the latest of each for a plain
 * object of sources, none for `null` and `undefined`, and otherwise `S` itself.
 */
export type SourceValue<S> = S extends null | undefined
  ? never
  : S extends Observable<infer T>
    ? T
    : S extends Subscribable<infer T>
      ? T
      : S extends PromiseLike<infer T>
        ? T
        : S extends Signal<infer T>
          ? T
          : S extends Resource<infer T>
            ? Exclude<T, undefined>
            : S extends FeedSource<infer T>
              ? T
              : RecordValue<S>;

// Only a private member lets a type tell a class, which is a plain value, from a plain object.
type RecordValue<S> = S extends readonly unknown[] | ((...args: never[]) => unknown)
  ? S
  : S extends object & { [K in keyof S]: Source<unknown> }
    ? { [K in keyof S]: S[K] } extends S
      ? { [K in keyof S]: SourceValue<S[K]> }
      : S
    : S;
