import type { Feed } from '../core/sources/feed';
import type { Emission } from '../core/sources/state';

/** The feeds of the single sources that a feed is made of. */
export function leavesOf(feed: Feed): Feed[] {
  return feed.parts?.flatMap(leavesOf) ?? [feed];
}

/** The last value of each of those sources, to tell later which of them have given another. */
export function emissionsOf(feed: Feed): (Emission | undefined)[] {
  return leavesOf(feed).map((leaf) => leaf.read().emission);
}
