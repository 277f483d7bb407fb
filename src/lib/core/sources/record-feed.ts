import { Feed, type FeedOwner } from './feed';
import { openSingleFeed } from './single-feed';
import { isEmpty, type Status } from './state';

/** The feed of a plain object of sources: the latest of each, once all have one. */
export class RecordFeed extends Feed {
  /** Each entry reports straight to the owner; the record is put together only when it is read. */
  entries = new Map<string, Feed>();
  #reshaped = false;

  constructor(owner: FeedOwner, source: Record<string, unknown>) {
    super(owner, source);
    this.update(source);
  }

  /** Takes a new record. An entry whose source is the same keeps its subscription. */
  update(source: Record<string, unknown>): void {
    const old = this.entries;
    this.source = source;
    this.entries = new Map();
    for (const [key, feed] of old) {
      if (feed.source === source[key]) continue;
      feed.close();
      old.delete(key);
      this.#reshaped = true;
    }
    for (const [key, entry] of Object.entries(source)) {
      if (entry !== undefined)
        this.entries.set(key, old.get(key) ?? openSingleFeed(this.owner!, entry));
    }
    const polled = [...this.entries.values()].filter((feed) => !!feed.poll);
    this.poll = polled[0] && ((again) => polled.filter((feed) => feed.poll!(again)).length > 0);
  }

  override start(): void {
    this.entries.forEach((feed) => feed.start?.());
  }

  override sync(): void {
    const feeds = [...this.entries.values()];
    const failed = feeds.find((feed) => feed.status === 'failed');
    const hasNews = this.#reshaped || feeds.some((feed) => feed.isFresh);
    this.#reshaped = false;
    for (const feed of feeds) feed.isFresh = false;

    this.hasValue = feeds.every((feed) => feed.hasValue);
    if (!this.hasValue) this.isFresh = false;
    else if (hasNews)
      this.store(Object.fromEntries([...this.entries].map(([key, feed]) => [key, feed.value])));
    this.status = failed ? 'failed' : statusOf(feeds, this.hasValue);
    this.failure = failed?.failure;
    this.keepsAnswer = feeds.every(
      (feed) => feed.keepsAnswer || feed.status === 'ready' || feed.status === 'complete',
    );
  }

  override close(): void {
    this.entries.forEach((feed) => feed.close());
    super.close();
  }
}

/** One empty entry ends the record, which can never have a value. */
function statusOf(feeds: Feed[], hasValue: boolean): Status {
  if (feeds.some(isEmpty) || feeds.every((feed) => feed.status === 'complete')) return 'complete';
  if (feeds.some((feed) => feed.status === 'pending')) return 'pending';
  return hasValue ? 'ready' : 'idle';
}
