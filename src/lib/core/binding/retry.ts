import { untracked } from '@angular/core';
import { retryFeed } from '../sources/retry-feed';
import type { Binding } from './binding';

/**
 * Subscribes the bindings again, or repeats their requests. All let go before any starts, so that
 * those that share a source restart it once.
 */
export function retry(bindings: Binding[]): void {
  untracked(() => {
    for (const binding of bindings) {
      binding.feed &&= retryFeed(binding.feed);
      if (binding.fault) offerAgain(binding);
    }
    for (const binding of bindings) {
      binding.feed?.start?.();
      binding.wake();
    }
  });
}

/** Has a binding try the value that it could not show once more, even if it is the same one. */
function offerAgain(binding: Binding): void {
  const { feed } = binding;
  binding.fault = undefined;
  binding.status = 'failed';
  feed?.sync?.();
  if (feed) feed.isFresh = feed.hasValue;
}
