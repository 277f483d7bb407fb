import { isSignal, untracked, type WritableResource } from '@angular/core';
import type { Binding } from './binding';
import type { Feed } from './sources/feed';
import { StreamFeed } from './sources/stream-feed';

// These are no methods, so that an app with nothing to retry from does not bundle them.

/** Subscribes the bindings again, or repeats their requests. */
export function retry(bindings: (Binding & { clearFault?(): void })[]): void {
  untracked(() => {
    for (const binding of bindings) binding.clearFault?.();
    retryFeeds(bindings.flatMap(({ feed }) => feed ?? []));
    for (const binding of bindings) binding.onChange(false);
  });
}

/** Asks the sources of feeds again. All let go before any starts, so that those that share a source restart it once. */
export function retryFeeds(feeds: Feed[]): void {
  const leaves = feeds.flatMap(leavesToRetry);
  const streams = leaves.filter((feed) => feed instanceof StreamFeed);
  for (const stream of streams) stream.close();
  for (const feed of leaves) if (feed.isReactive) reload(feed.source as Reloadable);
  for (const retry of new Set(leaves.map((feed) => feed.retry))) retry?.();
  for (const stream of streams) {
    const { keepsAnswer, emission } = stream.read();
    stream.start(keepsAnswer ? { status: 'pending', emission, keepsAnswer } : undefined);
  }
}

/** The parts of a feed that have failed, or all of them if none has. */
function leavesToRetry(feed: Feed): Feed[] {
  if (!feed.parts) return [feed];
  const failed = feed.parts.filter((part) => part.read().status === 'failed');
  return (failed.length ? failed : feed.parts).flatMap(leavesToRetry);
}

type Reloadable = Partial<WritableResource<unknown>>;

/** A resource that has failed for one that it chains on has made no request of its own to repeat. */
function reload(resource: Reloadable): void {
  try {
    const { dependency } = (resource.error?.() ?? {}) as { dependency?: Reloadable };
    if (isSignal(dependency?.status)) reload(dependency);
    else resource.reload?.();
  } catch {
    // Before Angular 22, a resource throws what its `params` throw. It recovers when they do.
  }
}
