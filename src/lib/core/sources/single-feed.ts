import { Feed, type FeedOwner, type FeedSource } from './feed';
import { isReactive, SignalFeed } from './signal-feed';
import { isStream, StreamFeed } from './stream-feed';

export function isObject(value: unknown): value is object {
  return typeof value === 'object' ? value !== null : typeof value === 'function';
}

/** Whether `value` is a source in its own right, as every entry of a record must be. */
export function isSingleSource(value: unknown): boolean {
  return (
    isInspectable(value) && ('openRxFrameFeed' in value || isReactive(value) || isStream(value))
  );
}

/** A `Proxy` that has an answer for any property looks like every kind of source, and is none. */
function isInspectable(value: unknown): value is object {
  return isObject(value) && (value as { noSuchProperty?: unknown }).noSuchProperty === undefined;
}

/** Opens the feed of anything but a record. */
export function openSingleFeed(owner: FeedOwner, source: unknown): Feed {
  if (isInspectable(source)) {
    if ('openRxFrameFeed' in source) return (source as FeedSource<unknown>).openRxFrameFeed(owner);
    // Signals go first, since a `model()` can be subscribed to as well.
    if (isReactive(source)) return new SignalFeed(owner, source);
    if (isStream(source)) return new StreamFeed(owner, source);
  }
  const feed = new Feed(owner, source);
  if (source != null) feed.store(source);
  return feed;
}
