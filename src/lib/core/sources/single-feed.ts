import { Feed, type FeedOwner, type FeedSource } from './feed';
import { isReactive, SignalFeed } from './signal-feed';
import { isStream, StreamFeed } from './stream-feed';

export function isObject(value: unknown): value is object {
  return typeof value === 'object' ? value !== null : typeof value === 'function';
}

/** Whether `value` is a source in its own right, as every entry of a record must be. */
export function isSingleSource(value: unknown): boolean {
  return isObject(value) && ('openRxFrameFeed' in value || isStream(value) || isReactive(value));
}

/** Opens the feed of anything but a record. */
export function openSingleFeed(owner: FeedOwner, source: unknown): Feed {
  if (isObject(source)) {
    if ('openRxFrameFeed' in source) return (source as FeedSource<unknown>).openRxFrameFeed(owner);
    if (isStream(source)) return new StreamFeed(owner, source);
    if (isReactive(source)) return new SignalFeed(owner, source);
  }
  const feed = new Feed(owner, source);
  if (source != null) feed.store(source);
  return feed;
}
