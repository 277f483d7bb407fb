import { isSignal, type WritableResource } from '@angular/core';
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
  else if (feed instanceof SignalFeed) reload(feed.source as Reloadable);
  else feed.retry?.();
  return feed;
}

type Reloadable = Partial<WritableResource<unknown>>;

/** A resource that has failed for one that it chains on has made no request of its own to repeat. */
function reload(resource: Reloadable): void {
  const { dependency } = (resource.error?.() ?? {}) as { dependency?: Reloadable };
  if (isSignal(dependency?.status)) reload(dependency);
  else resource.reload?.();
}

/** Asks the failed entries again, or all of them if none has failed. */
function retryEntries(entries: Map<string, Feed>): void {
  const failed = [...entries].filter(([, feed]) => feed.status === 'failed');
  for (const [key, feed] of failed.length ? failed : entries) entries.set(key, retryFeed(feed));
}
