import type { Feed } from '../core/sources/feed';

/** The feeds of the single sources that a feed is made of. */
export function leavesOf(feed: Feed): Feed[] {
  return feed.parts?.flatMap(leavesOf) ?? [feed];
}
