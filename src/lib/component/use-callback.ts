import { DestroyRef } from '@angular/core';
import { Subject, type Observable } from 'rxjs';
import { ownerInjector, type OwnerOptions } from '../shared/owner-injector';

/** A function whose calls can be observed. */
export interface ObservedCallback<Args extends unknown[]> {
  /** Emits its arguments on `calls`. */
  (...args: Args): void;
  /** The arguments of each call. It completes when the owner is destroyed. */
  readonly calls: Observable<Args>;
}

/**
 * A function for a template to call, whose calls the class can observe.
 *
 * ```ts
 * readonly pick = useCallback<[id: string]>();
 * readonly picked$ = this.pick.calls.pipe(map(([id]) => id));
 * ```
 */
export function useCallback<Args extends unknown[] = []>(
  options?: OwnerOptions,
): ObservedCallback<Args> {
  const calls = new Subject<Args>();
  ownerInjector('useCallback()', options)
    .get(DestroyRef)
    .onDestroy(() => calls.complete());
  return Object.assign((...args: Args) => calls.next(args), { calls: calls.asObservable() });
}
