import { Observable, Subject, Subscriber, Subscription } from 'rxjs';
import { Ending, FEEDBACK_LIMIT, Outbox, OutboxOwner } from './outbox';

/** The addresses that one change has reached over links. No link takes it there again. */
export type Trail = Set<symbol>;

/**
 * The state behind a conduit, and a node in the graph of conduits that follow one another.
 *
 * A change has two phases. First the cell and all that follow it take their new values; only then
 * are subscribers told. So no subscriber can see a half-updated graph, and a write made by a
 * subscriber is just another whole change, whose notices wait their turn in each outbox.
 */
export class Cell<T> implements OutboxOwner {
  /** The last value, boxed: each write makes a new box, so followers can tell writes apart. */
  held?: { readonly value: T };
  ending?: Ending;
  /** Emits when the splices and links of this cell are to end. */
  readonly dropped = new Subject<void>();
  /** Completes when the owner is gone. Proxies inherit it. */
  lifetime?: Observable<unknown>;
  /** The cells that are computed from this one. */
  readonly followers = new Set<Cell<unknown>>();

  /** Whether something that this cell follows has changed since it last looked. */
  protected stale = false;
  protected ownTrail?: Trail;
  protected readonly teardown = new Subscription();
  readonly #id = Symbol();
  readonly outbox: Outbox<T> = new Outbox(this);

  /** Names the place where writes land, without retaining it. */
  get address(): symbol {
    return this.#id;
  }

  /** Where the change that brought the current value has been. */
  get trail(): Trail {
    return (this.ownTrail ??= new Set([this.address]));
  }

  /** Makes the current value news to every link. */
  restartTrail(): void {
    this.ownTrail = new Set([this.address]);
  }

  /** Brings the state up to date, and returns the cell. */
  refresh(): this {
    return this;
  }

  watch(subscriber: Subscriber<T>): void {
    const { held, ending } = this.refresh();
    if (ending?.kind === 'error') {
      subscriber.error(ending.error);
    } else if (ending) {
      if (held) subscriber.next(held.value);
      subscriber.complete();
    } else {
      this.outbox.add(subscriber);
      if (held) this.outbox.greet(subscriber, held.value);
    }
  }

  write(value: T, trail?: Trail): void {
    if (this.ending) return;
    this.take(value, trail);
    this.spread();
  }

  flush(): void {
    if (this.ending) return;
    this.held = undefined;
    this.spread();
  }

  end(ending: Ending): void {
    if (this.refresh().ending) return;
    this.seal(ending);
    this.spread();
  }

  completeWith(lifetime: Observable<unknown>): void {
    this.lifetime = lifetime;
    this.teardown.add(lifetime.subscribe({ complete: () => this.end({ kind: 'complete' }) }));
  }

  overrun(): void {
    const error = new Error(
      `RXF040: a conduit was written to in answer to its own values over ${FEEDBACK_LIMIT} ` +
        'times without settling. Write back only when the value differs, or use bind() for a ' +
        'two-way link.',
    );
    this.end({ kind: 'error', error });
  }

  release(): void {
    this.dropped.next();
    this.teardown.unsubscribe();
  }

  protected take(value: T, trail?: Trail): void {
    this.held = { value };
    this.ownTrail = trail;
    this.outbox.post({ kind: 'next', value });
  }

  protected seal(ending: Ending): void {
    if (this.ending) return;
    this.ending = ending;
    this.outbox.post(ending);
  }

  /** Updates every cell that follows this one, then tells the subscribers of them all. */
  protected spread(): void {
    const changed: Cell<unknown>[] = [this];
    for (const cell of changed) {
      for (const follower of cell.followers) {
        if (follower.stale) continue;
        follower.stale = true;
        changed.push(follower);
      }
    }
    for (const cell of changed) cell.refresh();
    for (const cell of changed) cell.outbox.deliver();
  }
}
