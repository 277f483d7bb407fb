import { Binding } from '../core/binding/binding';
import { forgetValue } from '../core/binding/forget-value';
import { Feed, type FeedOwner } from '../core/sources/feed';
import type { Update } from '../core/sources/state';
import { Registry } from './registry';

/** An error on its way to `ErrorHandler`. A chain of loadables shares it, so it is reported once. */
export interface Report {
  readonly error: unknown;
  isReported?: boolean;
}

/** The owner of a loadable's feed. One that is no binding cannot reach `ErrorHandler` itself. */
export interface Subscriber extends FeedOwner {
  /** If it has this, it passes reports on in place of making them. */
  forward?(report: Report): void;
  /** The binding that shows what it gets, if it is not one itself. */
  readonly binding?: Binding | undefined;
}

export function bindingOf(subscriber: Subscriber | null): Binding | undefined {
  return subscriber instanceof Binding ? subscriber : subscriber?.binding;
}

/** What the subscribers of a loadable ask of it. */
export interface Upstream {
  /** Whether the first may get a value at once. */
  readonly remembersValue: boolean;
  /** It belongs to this app too. */
  join(registry: Registry): void;
  leaveApps(): void;
  /** The first has come. */
  open(): void;
  /** The last is going. */
  close(): void;
  retry(): void;
}

const PENDING = { status: 'pending', hasValue: false } as const;

/** The feeds of one loadable. All get the same states in one order, and one reports each error. */
export class Subscribers<T> {
  /** The newest state, which the feeds may have yet to get. */
  latest: Update<T> = PENDING;
  readonly upstream: Upstream;
  #delivered = this.latest;
  readonly #feeds = new Set<LoadableFeed<T>>();
  readonly #undelivered: Update<T>[] = [];
  #isDelivering = false;
  /** The errors behind the present failure, for a binding that comes later. */
  #reports: Report[] = [];

  constructor(upstream: Upstream) {
    this.upstream = upstream;
  }

  add(feed: LoadableFeed<T>): void {
    const isFirst = !this.#feeds.size;
    const app = bindingOf(feed.owner)?.scheduler.app;
    this.#feeds.add(feed);
    if (isFirst) this.upstream.leaveApps();
    if (app) this.upstream.join(app.injector.get(Registry));
    // These go first, since an owner may leave as soon as it hears of the failure.
    for (const report of this.#reports) feed.offer(report);
    if (isFirst && this.upstream.remembersValue) {
      this.upstream.open();
      if (this.#delivered === PENDING) feed.take(PENDING);
      return;
    }
    feed.take({ ...this.#delivered, isFresh: this.#delivered.hasValue });
    if (isFirst && this.#feeds.has(feed)) this.upstream.open();
  }

  /** Takes a feed out, and forgets everything once the last has gone. */
  delete(feed: LoadableFeed<T>): void {
    if (!this.#feeds.has(feed)) return;
    // The feed is still here while the request ends, to report a teardown that throws.
    if (this.#feeds.size === 1) this.upstream.close();
    this.#feeds.delete(feed);
    if (this.#feeds.size) return;
    this.latest = this.#delivered = PENDING;
    this.#undelivered.length = 0;
    this.#reports = [];
  }

  publish(state: Update<T>): void {
    if (state.status !== 'failed') this.#reports = [];
    this.#undelivered.push((this.latest = state));
    if (this.#isDelivering) return;
    this.#isDelivering = true;
    for (let next; (next = this.#undelivered.shift());) {
      this.#delivered = next;
      // A subscriber may reset the loadable, and the others must then not get the old value.
      for (const feed of [...this.#feeds]) if (this.#delivered === next) feed.take(next);
    }
    this.#isDelivering = false;
  }

  /** It is pending with no value, even for a binding that would keep the old one. */
  reset(): void {
    this.#undelivered.length = 0;
    this.#delivered = PENDING;
    for (const { owner } of this.#feeds) {
      const binding = bindingOf(owner);
      if (binding) forgetValue(binding);
    }
    this.publish({ ...PENDING });
  }

  report(report: Report): void {
    if (!this.#feeds.size) return;
    this.#reports = [...this.#reports.filter(({ isReported }) => !isReported), report];
    for (const feed of [...this.#feeds]) feed.offer(report);
  }
}

/** One subscriber's view of a loadable. */
export class LoadableFeed<T> extends Feed<T> {
  declare owner: Subscriber | null;
  readonly #subscribers: Subscribers<T>;
  /** Whether its fresh value is the answer of a refresh. */
  isRefresh = false;
  #isAdded = false;
  /** The state that a retry was asked in. */
  #retried: Update<T> | undefined;

  constructor(owner: Subscriber, source: unknown, subscribers: Subscribers<T>) {
    super(owner, source);
    this.#subscribers = subscribers;
  }

  override start(): void {
    const [isAdded, retried] = [this.#isAdded, this.#retried];
    this.#isAdded = true;
    this.#retried = undefined;
    if (!isAdded) this.#subscribers.add(this);
    // The entries of a record can share a request, and then the first to start serves them all.
    else if (retried === this.#subscribers.latest) this.#subscribers.upstream.retry();
  }

  join(registry: Registry): void {
    this.#subscribers.upstream.join(registry);
  }

  take({ status, hasValue, isFresh, isRefresh, value, failure, keepsAnswer }: Update<T>): void {
    if (isFresh) this.isRefresh = !!isRefresh;
    const onlyValue = this.status === 'ready' && status === 'ready' && isFresh;
    this.status = status;
    this.hasValue = hasValue;
    this.isFresh = hasValue && (this.isFresh || !!isFresh);
    this.value = value;
    this.failure = failure;
    this.keepsAnswer = keepsAnswer;
    if (isFresh) this.owner?.onValue();
    if (!onlyValue) this.owner?.onStatus();
  }

  offer(report: Report): void {
    const { owner } = this;
    if (!owner || report.isReported) return;
    if (owner.forward) return owner.forward(report);
    report.isReported = true;
    owner.report(report.error);
  }

  override retry(): void {
    this.#retried = this.#subscribers.latest;
  }

  override close(): void {
    this.#subscribers.delete(this);
    super.close();
  }
}
