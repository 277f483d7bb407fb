import type { Feed } from './feed';
import type { Update } from './state';

/** The feed's newest state, for an owner that wants every value: each is fresh in one read. */
export function readFeed<T>(feed: Feed<T>): Update<T> {
  feed.sync?.();
  const { status, hasValue, value, failure, isFresh, keepsAnswer } = feed;
  feed.isFresh = false;
  return { status, hasValue, value, failure, isFresh, keepsAnswer };
}
