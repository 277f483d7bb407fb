import { Feed, type FeedOwner } from './feed';
import { openSingleFeed } from './single-feed';
import { COMPLETE, FAILED, FRESH, PENDING, VALUE } from './state';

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
      this.entries.set(key, old.get(key) ?? openSingleFeed(this.owner!, entry));
    }
    const polled = [...this.entries.values()].filter((feed) => !!feed.poll);
    this.poll = polled[0] && ((again) => polled.filter((feed) => feed.poll!(again)).length > 0);
  }

  override start(): void {
    this.entries.forEach((feed) => feed.start?.());
  }

  override sync(): void {
    let some = this.#reshaped ? FRESH : 0;
    let every = VALUE | COMPLETE;
    let empty = false;
    this.#reshaped = false;
    for (const feed of this.entries.values()) {
      if (feed.state & FAILED && !(some & FAILED)) this.failure = feed.failure;
      some |= feed.state;
      every &= feed.state;
      empty ||= feed.state === COMPLETE;
      feed.state &= ~FRESH;
    }
    if (some & every & VALUE && some & FRESH) {
      this.store(Object.fromEntries([...this.entries].map(([key, feed]) => [key, feed.value])));
    }
    const status = some & FAILED || (empty ? COMPLETE : (some & PENDING) | (every & COMPLETE));
    this.state = status | (every & VALUE && VALUE | (this.state & FRESH));
  }

  override close(): void {
    this.entries.forEach((feed) => feed.close());
    super.close();
  }
}
