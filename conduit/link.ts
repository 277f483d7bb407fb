import { merge, Observable, OperatorFunction, Subject, Subscription } from 'rxjs';
import { Cell, Trail } from './cell';

/**
 * Keeps two cells in step, beginning with the value of `lead`.
 *
 * Echoes are known by a change's trail, not by its value or its timing, so converters may be lossy
 * or asynchronous, and links may form rings.
 */
export function link<A, B>(
  lead: Cell<A>,
  other: Cell<B>,
  toOther: OperatorFunction<A, B>,
  toLead: OperatorFunction<B, A>,
): Subscription {
  const subscription = new Subscription();
  /** The side that changed last. What a slow converter still brings from the other is outdated. */
  let newest: Cell<unknown> | undefined;

  function carry<From, To>(
    from: Cell<From>,
    to: Cell<To>,
    convert: OperatorFunction<From, To>,
  ): void {
    const changes = new Subject<From>();
    let trail: Trail;

    const send = (): void => {
      // The current value, not the one being delivered: a write may have overtaken that one.
      const { held } = from;
      if (!held || from.trail.has(to.address)) return;
      trail = from.trail.add(to.address);
      newest = from;
      changes.next(held.value);
    };
    const receive = (value: To): void => {
      if (newest !== from) return;
      // A converter may give several values for one, and each must travel on from here.
      const taken = trail;
      trail = new Set(taken);
      to.write(value, taken);
    };
    const error = (error: unknown): void => to.end({ kind: 'error', error });
    const complete = (): void => subscription.unsubscribe();

    subscription.add(changes.pipe(convert).subscribe({ next: receive, error }));
    if (subscription.closed) return;
    const values = new Observable<From>((subscriber) => from.watch(subscriber));
    subscription.add(values.subscribe({ next: send, error, complete }));
  }

  subscription.add(merge(lead.dropped, other.dropped).subscribe(() => subscription.unsubscribe()));
  // The way back opens first, to carry a correction of the first value, but not what it replaces.
  other.restartTrail();
  other.trail.add(lead.address);
  carry(other, lead, toLead);
  lead.restartTrail();
  carry(lead, other, toOther);
  return subscription;
}
