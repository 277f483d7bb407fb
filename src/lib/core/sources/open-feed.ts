import type { Feed, FeedOwner } from './feed';
import { RecordFeed } from './record-feed';
import { isObject, isSingleSource, openSingleFeed } from './single-feed';

/** Opens the feed of `source` in place of `old`, which ends first. A record is updated instead. */
export function openFeed(owner: FeedOwner, source: unknown, old?: Feed): Feed {
  const isRecord = isSourceRecord(source);
  if (isRecord && old instanceof RecordFeed) {
    old.update(source);
    return old;
  }
  old?.close();
  return isRecord ? new RecordFeed(owner, source) : openSingleFeed(owner, source);
}

/** Whether `value` is an object literal that is no source itself. */
export function isPlainObject(value: unknown): value is Record<string, unknown> {
  if (!isObject(value)) return false;
  const prototype: unknown = Object.getPrototypeOf(value);
  return (!prototype || prototype === Object.prototype) && !isSingleSource(value);
}

/** Whether `value` is an object of sources. An `undefined` entry counts as none, as it does in a type. */
export function isSourceRecord(value: unknown): value is Record<string, unknown> {
  const entries = isPlainObject(value)
    ? Object.values(value).filter((each) => each !== undefined)
    : [];
  return entries.length > 0 && entries.every(isSingleSource);
}
