import type { Feed } from './feed';
import { FRESH } from './state';

/** The fields of a feed at one moment. */
export interface Snapshot<T = unknown> {
  readonly state: number;
  readonly value?: T;
  readonly failure?: unknown;
}

/** The feed's newest state, for an owner that wants every value: each is `FRESH` in one read. */
export function readFeed<T>(feed: Feed<T>): Snapshot<T> {
  feed.sync?.();
  const { state, value, failure } = feed;
  feed.state &= ~FRESH;
  return { state, value, failure };
}
