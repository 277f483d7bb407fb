import type { WritableResource } from '@angular/core';
import type { Feed } from './feed';
import { RecordFeed } from './record-feed';
import { SignalFeed } from './signal-feed';
import { StreamFeed } from './stream-feed';

/**
 * Asks a feed's source again, and gives the feed that carries on, to be started. It is no method,
 * so that an app with nothing to retry from does not bundle it.
 */
export function retryFeed(feed: Feed): Feed {
  if (feed instanceof StreamFeed) {
    const { owner, source } = feed;
    feed.close();
    return new StreamFeed(owner, source);
  }
  if (feed instanceof RecordFeed) retryEntries(feed.entries);
  else if (feed instanceof SignalFeed)
    (feed.source as Partial<WritableResource<unknown>>).reload?.();
  else feed.retry?.();
  return feed;
}

/** Asks the failed entries again, or all of them if none has failed. */
function retryEntries(entries: Map<string, Feed>): void {
  const failed = [...entries].filter(([, feed]) => feed.status === 'failed');
  for (const [key, feed] of failed.length ? failed : entries) entries.set(key, retryFeed(feed));
}
