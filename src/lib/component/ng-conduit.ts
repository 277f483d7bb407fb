import { DestroyRef } from '@angular/core';
import { takeUntilDestroyed } from '@angular/core/rxjs-interop';
import { Conduit, ReadonlyConduit } from 'rx-frame/conduit';
import {
  NEVER,
  Observable,
  ObservableInput,
  ObservedValueOf,
  OperatorFunction,
  Subscription,
} from 'rxjs';
import { ownerInjector, type OwnerOptions } from '../shared/owner-injector';

/**
 * A `Conduit` that completes when its owner, a component, directive or service, is destroyed. So do
 * the conduits made by its `from`, `derived` and `inner`.
 *
 * Make it in an injection context, or pass `{ injector }`.
 */
export class NgConduit<T> extends Conduit<T> {
  /** Makes an empty conduit. */
  constructor();
  /** Makes a conduit that holds `first`. To start empty with options, give `NgConduit.EMPTY`. */
  constructor(first: T | typeof Conduit.EMPTY, options?: OwnerOptions);
  constructor(...args: [first?: T | typeof Conduit.EMPTY, options?: OwnerOptions]) {
    super(args.length ? (args[0] as T) : Conduit.EMPTY);
    Conduit.completeWith(this, ownerLifetime('NgConduit', args[1]));
  }

  /** Makes a conduit that is fed by `source` until the owner is destroyed. It starts empty. */
  static override from<T>(source: ObservableInput<T>): NgConduit<T>;
  /** Makes a conduit that is fed by `source` until the owner is destroyed. It starts with `first`. */
  static override from<T, First = T>(
    source: ObservableInput<T>,
    first: First | typeof Conduit.EMPTY,
    options?: OwnerOptions,
  ): NgConduit<T | First>;
  static override from(
    source: ObservableInput<unknown>,
    ...args: [first?: unknown, options?: OwnerOptions]
  ): NgConduit<unknown> {
    const injector = ownerInjector('NgConduit.from', args[1]);
    const conduit = new NgConduit(args.length ? args[0] : Conduit.EMPTY, { injector });
    // The owner may be gone already.
    if (!conduit.sealed) conduit.splice(source);
    return conduit;
  }

  /** As `Conduit.derived`, but the result also completes when the owner is destroyed. */
  static override derived<Sources extends Record<keyof Sources, ObservableInput<unknown>>, T>(
    sources: Sources,
    compute: (values: { [Key in keyof Sources]: ObservedValueOf<Sources[Key]> }) => T,
    options?: OwnerOptions,
  ): ReadonlyConduit<T> {
    const lifetime = ownerLifetime('NgConduit.derived', options);
    const conduit = Conduit.derived(sources, compute);
    Conduit.completeWith(conduit, lifetime);
    return conduit;
  }

  /** As `first.bind(second)`, but the link also ends when the owner is destroyed. */
  static override bind<T>(first: Conduit<T>, second: Conduit<T>): Subscription;
  /** As `first.bind(second, toSecond, toFirst)`, but the link also ends when the owner is destroyed. */
  static override bind<T, U>(
    first: Conduit<T>,
    second: Conduit<U>,
    toSecond: OperatorFunction<T, NoInfer<U>>,
    toFirst: OperatorFunction<NoInfer<U>, T>,
  ): Subscription;
  static override bind<T>(
    first: Conduit<T>,
    second: Conduit<T>,
    toSecond?: OperatorFunction<T, T>,
    toFirst?: OperatorFunction<T, T>,
  ): Subscription {
    const lifetime = ownerLifetime('NgConduit.bind');
    const link = first.bind(second, toSecond, toFirst);
    link.add(lifetime.subscribe({ complete: () => link.unsubscribe() }));
    return link;
  }
}

/** Completes when the owner is destroyed. */
function ownerLifetime(caller: string, options?: OwnerOptions): Observable<never> {
  return NEVER.pipe(takeUntilDestroyed(ownerInjector(caller, options).get(DestroyRef)));
}
