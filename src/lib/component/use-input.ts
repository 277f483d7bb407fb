import { DestroyRef, type Signal } from '@angular/core';
import { takeUntilDestroyed, toObservable } from '@angular/core/rxjs-interop';
import { EMPTY, of, switchMap, type Observable } from 'rxjs';
import type { Source, SourceValue } from '../core/sources/source';
import { ownerInjector, type OwnerOptions } from '../shared/owner-injector';
import { observe } from './observe';

/** What `useInput` emits for an input of type `S`. To an input, `null` is a value. */
export type InputValue<S> = SourceValue<S> | Extract<S, null>;

/**
 * An Observable of a signal input that holds a value or a source, following each new source.
 *
 * ```ts
 * readonly size = input<number | Observable<number>>();
 * readonly size$ = useInput(this.size, 10);
 * ```
 *
 * While the input is `undefined`, `fallback` serves: a value, or a function that gives a source.
 * With none, nothing is emitted meanwhile. It completes when its owner is destroyed.
 */
export function useInput<S>(
  input: Signal<S>,
  fallback?: NoInfer<InputValue<S> | (() => Source<InputValue<S>>)>,
  options?: OwnerOptions,
): Observable<InputValue<S>> {
  const injector = ownerInjector('useInput()', options);
  const follow = (given: unknown): Observable<unknown> =>
    given === undefined ? EMPTY : given === null ? of(null) : observe(given, injector);
  const useFallback = (): unknown =>
    typeof fallback === 'function' ? (fallback as () => unknown)() : fallback;

  const values = toObservable(input, { injector }).pipe(
    switchMap((given) => follow(given === undefined ? useFallback() : given)),
    takeUntilDestroyed(injector.get(DestroyRef)),
  );
  return values as Observable<InputValue<S>>;
}
