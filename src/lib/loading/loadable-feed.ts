import { Feed, type FeedOwner } from '../core/sources/feed';
import type { News } from '../core/sources/state';

/** An error that came while no binding was there to report it. A chain of loadables shares it. */
export interface Unheard {
  readonly error: unknown;
  reported?: boolean;
}

/** The owner of a feed, which need not be a binding. */
export interface Listener extends FeedOwner {
  /** Whether an error handed to it would miss `ErrorHandler`. */
  isMute?(): boolean;
  /** Keeps an error for a binding that may yet come to this listener. */
  keep?(unheard: Unheard): void;
}

/** What the feeds of one loadable share. */
export interface Shared<T> {
  readonly latest: News<T>;
  join(feed: LoadableFeed<T>): void;
  leave(feed: LoadableFeed<T>): void;
  retry(): void;
}

/** One binding's view of a loadable. */
export class LoadableFeed<T> extends Feed<T> {
  declare owner: Listener | null;
  #joined = false;
  /** The state that a retry was asked in. */
  #retried: News<T> | undefined;
  readonly #shared: Shared<T>;

  constructor(owner: Listener, source: unknown, shared: Shared<T>) {
    super(owner, source);
    this.#shared = shared;
  }

  override start(): void {
    const joined = this.#joined;
    const retried = this.#retried;
    const shared = this.#shared;
    this.#joined = true;
    this.#retried = undefined;
    if (!joined) shared.join(this);
    // The entries of a record can share a request, and then the first to start serves them all.
    else if (retried === shared.latest) shared.retry();
  }

  take({ status, hasValue, isFresh, value, failure }: News<T>): void {
    const onlyValue = this.status === 'ready' && status === 'ready' && isFresh;
    this.status = status;
    this.hasValue = hasValue;
    this.isFresh = hasValue && (this.isFresh || !!isFresh);
    this.value = value;
    this.failure = failure;
    if (isFresh) this.owner?.onValue();
    if (!onlyValue) this.owner?.onStatus();
  }

  override retry(): void {
    this.#retried = this.#shared.latest;
  }

  override close(): void {
    this.#shared.leave(this);
    super.close();
  }
}
