import {
  from,
  identity,
  Observable,
  ObservableInput,
  ObservedValueOf,
  Observer,
  OperatorFunction,
  Subscribable,
  Subscription,
  takeUntil,
  TeardownLogic,
} from 'rxjs';
import { Cell } from './cell';
import { DerivedCell } from './derived-cell';
import { link } from './link';
import { ProxyCell } from './proxy-cell';
import { ReadonlyConduit } from './readonly-conduit';

/**
 * A subject that remembers its last value and may start empty.
 *
 * A write made from inside a subscriber changes `value` at once, but its delivery is queued, so all
 * subscribers see one order. A loop of such writes fails the conduit after 1,000 rounds.
 */
export class Conduit<T> extends ReadonlyConduit<T> implements Observer<T> {
  /** Makes an empty conduit. */
  constructor();
  /** Makes a conduit that holds `first`. An explicit `undefined` is a value. */
  constructor(first: T | typeof Conduit.EMPTY);
  constructor(...first: [(T | typeof Conduit.EMPTY)?]) {
    super(first[0] instanceof Cell ? (first[0] as Cell<T>) : new Cell());
    if (first.length && first[0] !== Conduit.EMPTY && first[0] !== this.cell) {
      this.cell.write(first[0] as T);
    }
  }

  /** Makes a conduit that is fed by `source`, as by `splice`, and empty until that emits. */
  static from<T>(source: ObservableInput<T>): Conduit<T>;
  /** Makes a conduit that is fed by `source`, as by `splice`, and holds `first` until that emits. */
  static from<T, First = T>(
    source: ObservableInput<T>,
    first: First | typeof Conduit.EMPTY,
  ): Conduit<T | First>;
  static from(source: ObservableInput<unknown>, ...first: unknown[]): Conduit<unknown> {
    const conduit = new Conduit(first.length ? first[0] : Conduit.EMPTY);
    conduit.splice(source);
    return conduit;
  }

  /**
   * Makes a conduit that is computed from the latest value of each source, once all have one. It
   * completes when all of them do, and fails when any does or `compute` throws.
   *
   * Conduits that depend on a common one are never mixed old with new: one write, one computation.
   */
  static derived<Sources extends Record<keyof Sources, ObservableInput<unknown>>, T>(
    sources: Sources,
    compute: (values: { [Key in keyof Sources]: ObservedValueOf<Sources[Key]> }) => T,
  ): ReadonlyConduit<T> {
    const inputs = Object.entries<ObservableInput<unknown>>(sources).map(([key, source]) => {
      const input = toObservable(source, `"${key}" in derived()`);
      return [key, input instanceof ReadonlyConduit ? input.cell : input] as const;
    });
    return new DerivedConduit(new DerivedCell(inputs, compute as (values: object) => T));
  }

  /** For subclasses: completes `conduit`, and the proxies made from it, when `lifetime` does. */
  protected static completeWith(
    conduit: ReadonlyConduit<unknown>,
    lifetime: Observable<unknown>,
  ): void {
    conduit.cell.completeWith(lifetime);
  }

  /** Remembers `value` and sends it to the subscribers. */
  next(value: T): void {
    this.cell.write(value);
  }

  /** Seals the conduit with an error, and ends its splices and links. */
  error(error: unknown): void {
    this.cell.end({ kind: 'error', error });
  }

  /** Seals the conduit, and ends its splices and links. Late subscribers still get its value. */
  complete(): void {
    this.cell.end({ kind: 'complete' });
  }

  /** Sends a last value, and completes. */
  completeWith(value: T): void {
    this.next(value);
    this.complete();
  }

  /** Makes the conduit empty again, telling nobody. */
  flush(): void {
    this.cell.flush();
  }

  /**
   * Feeds the conduit from `source`, beside any others. The source's error fails the conduit; its
   * completion only ends this splice. Throws if the conduit is sealed.
   *
   * @returns a Subscription that ends this splice.
   */
  splice(source: ObservableInput<T> | Subscribable<T>): Subscription {
    assertUnsealed(this, 'splice');
    return toObservable(source, 'the source given to splice() or from()')
      .pipe(takeUntil(this.cell.dropped))
      .subscribe({ next: (value) => this.next(value), error: (error) => this.error(error) });
  }

  /** Ends every splice and link. The conduit keeps its value and subscribers, and stays writable. */
  unsubscribe(): void {
    this.cell.dropped.next();
  }

  /** A proxy that reads and writes whichever conduit `getter` now gives for this one's value. */
  inner<Inner>(getter: (outer: T) => Conduit<Inner> | null | undefined): Conduit<Inner> {
    return proxy(this.cell, getter);
  }

  /**
   * Links two conduits both ways, with no echo. `that` takes this one's value first; if this one is
   * empty, it takes `that`'s. An error passes to the other side; completion only ends the link.
   * Throws if either is sealed.
   *
   * @param toThat an operator that converts values on their way to `that`
   * @param toThis an operator that converts values on their way back
   * @returns a Subscription that ends the link.
   */
  bind(
    that: Conduit<T>,
    toThat?: OperatorFunction<T, T>,
    toThis?: OperatorFunction<T, T>,
  ): Subscription;
  /** Links two conduits of different types both ways, through a converter for each way. */
  bind<That>(
    that: Conduit<That>,
    toThat: OperatorFunction<T, NoInfer<That>>,
    toThis: OperatorFunction<NoInfer<That>, T>,
  ): Subscription;
  bind(
    that: Conduit<T>,
    toThat: OperatorFunction<T, T> = identity,
    toThis: OperatorFunction<T, T> = identity,
  ): Subscription {
    const other = writableCell(that, 'the first argument of bind()');
    assertUnsealed(this, 'bind');
    assertUnsealed(that, 'bind');
    return this.cell.held
      ? link(this.cell, other, toThat, toThis)
      : link(other, this.cell, toThis, toThat);
  }
}

class DerivedConduit<T> extends ReadonlyConduit<T> {
  constructor(cell: DerivedCell<T>) {
    super(cell);
  }

  inner<Inner>(getter: (outer: T) => Conduit<Inner> | null | undefined): Conduit<Inner> {
    return proxy(this.cell, getter);
  }

  unsubscribe(): void {
    this.cell.end({ kind: 'complete' });
  }
}

function proxy<Outer, Inner>(
  outer: Cell<Outer>,
  getter: (outer: Outer) => Conduit<Inner> | null | undefined,
): Conduit<Inner> {
  const cell = new ProxyCell(outer, (value) => {
    const target = getter(value);
    return target == null ? undefined : writableCell(target, 'what the getter of inner() returned');
  });
  // The constructor adopts a cell given in place of a value. Its signature hides this from users.
  return new Conduit<Inner>(cell as Inner);
}

function writableCell<T>(conduit: Conduit<T>, role: string): Cell<T> {
  if (conduit instanceof Conduit) return conduit.cell;
  throw new TypeError(
    `RXF044: ${role} is not a writable Conduit. Use one made by new Conduit(), from() or inner().`,
  );
}

function toObservable<T>(
  source: ObservableInput<T> | Subscribable<T>,
  role: string,
): Observable<T> {
  try {
    return from(source as ObservableInput<T>);
  } catch (cause) {
    const bare = source as Subscribable<T> | undefined;
    if (typeof bare?.subscribe === 'function')
      return new Observable((each) => subscribeTo(bare, each));
    throw new TypeError(`RXF043: ${role} is not a source. Give an Observable or a promise.`, {
      cause,
    });
  }
}

/** The browser's own `Observable` gives no subscription, and takes an `AbortSignal` instead. */
function subscribeTo<T>(source: Subscribable<T>, observer: Observer<T>): TeardownLogic {
  if (Reflect.get(source, Symbol.toStringTag) !== 'Observable') return source.subscribe(observer);
  const controller = new AbortController();
  const native: { subscribe(observer: Observer<T>, options: AbortController): void } = source;
  // The browser calls an observer's methods with no `this`.
  const unbound: Observer<T> = {
    next: (value) => observer.next(value),
    error: (error) => observer.error(error),
    complete: () => observer.complete(),
  };
  native.subscribe(unbound, controller);
  return () => controller.abort();
}

function assertUnsealed(conduit: ReadonlyConduit<unknown>, method: string): void {
  if (!conduit.sealed) return;
  throw new Error(
    `RXF041: ${method}() was used with a conduit that has completed or failed. Check "sealed" ` +
      'first, or make a new conduit.',
  );
}
