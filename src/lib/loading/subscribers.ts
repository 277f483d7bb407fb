import type { Feed, FeedListener } from '../core/sources/feed';
import { PENDING, type State } from '../core/sources/state';
import { Registry } from './registry';

/** An error on its way to `ErrorHandler`. A chain of loadables shares it, so it is reported once. */
export interface Report {
  readonly error: unknown;
  isReported?: boolean;
}

/** The listener of a loadable's feed. One that is no binding cannot reach `ErrorHandler` itself. */
export interface Subscriber extends FeedListener {
  /** If it has this, it passes reports on in place of making them. */
  forward?(report: Report): void;
}

/** What the subscribers of a loadable ask of it. */
export interface Upstream {
  /** Whether the first may get a value at once. */
  readonly remembersValue: boolean;
  readonly session: object | undefined;
  /** It belongs to this app too. */
  join(registry: Registry): void;
  leaveApps(): void;
  /** The first has come. */
  open(): void;
  /** The last is going. */
  close(): void;
  retry(): void;
}

/** The feeds of one loadable. All get the same states in one order, and one reports each error. */
export class Subscribers<T> {
  /** The newest state, which the feeds may have yet to get. */
  latest: State<T> = PENDING;
  readonly upstream: Upstream;
  readonly retry = (): void => this.upstream.retry();
  #delivered = this.latest;
  readonly #feeds = new Set<LoadableFeed<T>>();
  readonly #undelivered: State<T>[] = [];
  #isDelivering = false;
  /** The errors behind the present failure, for a binding that comes later. */
  #reports: Report[] = [];

  constructor(upstream: Upstream) {
    this.upstream = upstream;
  }

  add(feed: LoadableFeed<T>): void {
    const isFirst = !this.#feeds.size;
    const { app } = feed.listener;
    this.#feeds.add(feed);
    if (isFirst) this.upstream.leaveApps();
    if (app) this.upstream.join(app.injector.get(Registry));
    // These go first, since a listener may leave as soon as it hears of the failure.
    for (const report of this.#reports) feed.offer(report);
    if (isFirst && this.upstream.remembersValue) {
      this.upstream.open();
      if (this.#delivered === PENDING) feed.take(PENDING);
      return;
    }
    feed.take(this.#delivered);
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

  publish(state: State<T>): void {
    if (state.status !== 'failed') this.#reports = [];
    this.#undelivered.push((this.latest = { ...state, session: this.upstream.session }));
    if (this.#isDelivering) return;
    this.#isDelivering = true;
    for (let next; (next = this.#undelivered.shift());) {
      this.#delivered = next;
      // A subscriber may reset the loadable, and the others must then not get the old value.
      for (const feed of [...this.#feeds])
        if (this.#delivered === next && this.#feeds.has(feed)) feed.take(next);
    }
    this.#isDelivering = false;
  }

  /** It is pending, in a new session. */
  reset(): void {
    this.#undelivered.length = 0;
    this.#delivered = PENDING;
    this.publish(PENDING);
  }

  report(report: Report): void {
    if (!this.#feeds.size) return;
    this.#reports = [...this.#reports.filter(({ isReported }) => !isReported), report];
    for (const feed of [...this.#feeds]) feed.offer(report);
  }
}

/** One subscriber's view of a loadable. */
export class LoadableFeed<T> implements Feed<T> {
  readonly retry: () => void;
  readonly #subscribers: Subscribers<T>;
  #state: State<T> = PENDING;
  #isStarted = false;

  constructor(
    readonly listener: Subscriber,
    readonly source: unknown,
    subscribers: Subscribers<T>,
  ) {
    this.#subscribers = subscribers;
    this.retry = subscribers.retry;
  }

  start(): void {
    if (this.#isStarted) return;
    this.#isStarted = true;
    this.#subscribers.add(this);
  }

  read(): State<T> {
    return this.#state;
  }

  join(registry: Registry): void {
    this.#subscribers.upstream.join(registry);
  }

  take(state: State<T>): void {
    const isValue = this.#state.status === 'ready' && state.status === 'ready';
    this.#state = state;
    this.listener.onChange(isValue);
  }

  offer(report: Report): void {
    const { listener } = this;
    if (report.isReported) return;
    if (listener.forward) return listener.forward(report);
    report.isReported = true;
    listener.report(report.error);
  }

  close(): void {
    this.#subscribers.delete(this);
  }
}
