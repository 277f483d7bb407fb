import type { Feed, FeedListener } from './feed';
import { RecordFeed } from './record-feed';
import { isReactive, openSignalFeed } from './signal-feed';
import { IDLE, isObject, ready } from './state';
import { isStream, StreamFeed } from './stream-feed';

/** A source that brings its own kind of feed, so that only the apps that use it bundle that. */
interface OwnSource {
  openRxFrameFeed(listener: FeedListener): Feed;
}

/** Opens the feed of any source or value in place of `old`, which ends first. */
export function openFeed(source: unknown, listener: FeedListener, old?: Feed): Feed {
  if (isSourceRecord(source))
    return new RecordFeed(source, (entry) => openFeed(entry, listener), old);
  old?.close?.();
  if (!isSingleSource(source)) {
    const state = source == null ? IDLE : ready(source);
    return { source, read: () => state };
  }
  if ('openRxFrameFeed' in source) return (source as OwnSource).openRxFrameFeed(listener);
  // Signals go first, since a `model()` can be subscribed to as well.
  return isReactive(source) ? openSignalFeed(source, listener) : new StreamFeed(source, listener);
}

/** Whether `value` is a source in its own right, as every entry of a record must be. */
export function isSingleSource(value: unknown): value is object {
  return (
    isObject(value) &&
    // A `Proxy` that has an answer for any property looks like every kind of source, and is none.
    (value as { noSuchProperty?: unknown }).noSuchProperty === undefined &&
    (isStream(value) || isReactive(value) || 'openRxFrameFeed' in value)
  );
}

/** Whether `value` is an object literal that is no source itself. */
export function isPlainObject(value: unknown): value is Record<string, unknown> {
  return (
    isObject(value) &&
    (Object.getPrototypeOf(value) ?? Object.prototype) === Object.prototype &&
    !isSingleSource(value)
  );
}

/** Whether `value` is an object of sources. An `undefined` entry counts as none, as it does in a type. */
export function isSourceRecord(value: unknown): value is Record<string, unknown> {
  if (!isPlainObject(value)) return false;
  const entries = Object.values(value).filter((entry) => entry !== undefined);
  return entries.length > 0 && entries.every(isSingleSource);
}
