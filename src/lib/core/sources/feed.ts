import type { Update, Status } from './state';

/** Whoever a feed keeps informed: a binding, or the feed of a record that it is an entry of. */
export interface FeedOwner {
  /** A value came. This is the hot path. */
  onValue(): void;
  /** The feed failed, completed or is pending again. */
  onStatus(): void;
  /** Hands an error to the application. */
  report(error: unknown): void;
}

/** A source that brings its own kind of feed, so that only the apps that use it bundle it. */
export interface FeedSource<T> {
  // Not a symbol, since a bundler cannot drop a class that has a computed key.
  /** For the library's own use. */
  openRxFrameFeed(owner: FeedOwner): Feed<T>;
}

/**
 * The newest state of one source, not yet shown. A binding opens a feed for each source and
 * closes it for good, so nothing late from an old source can reach the binding.
 *
 * This class serves as it is for a plain value and for no source at all.
 */
export class Feed<T = unknown> implements Update<T> {
  status: Status = 'idle';
  hasValue = false;
  isFresh = false;
  value: T | undefined;
  declare failure: unknown;
  declare keepsAnswer?: boolean;

  constructor(
    public owner: FeedOwner | null,
    public source: unknown,
  ) {}

  /** Subscribes. It is apart from construction, so that the owner has the feed before any news. */
  start?(): void;

  /**
   * Reads the source's signals and tells whether the state changed; `again` retakes a value. Only a
   * feed with signals has it, and must be polled in a reactive context.
   */
  poll?(again?: boolean): boolean;

  /** Brings the state up to date, for a feed that puts this off until it is read. */
  sync?(): void;

  /** Has the next `start` ask the source again, for a feed that `retryFeed` does not know. */
  retry?(): void;

  store(value: T): void {
    this.value = value;
    this.status = 'ready';
    this.hasValue = this.isFresh = true;
  }

  /** Marks the feed as failed and reports it. The last value stays. */
  fail(error: unknown): void {
    this.status = 'failed';
    this.failure = error;
    this.owner?.report(error);
  }

  /** Lets go of the owner, which a source that outlives the binding would otherwise retain. */
  close(): void {
    this.owner = null;
  }
}
