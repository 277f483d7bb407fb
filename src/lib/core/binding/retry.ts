import { untracked } from '@angular/core';
import { retryFeed } from '../sources/retry-feed';
import { FRESH, VALUE } from '../sources/state';
import type { Binding } from './binding';

/**
 * Subscribes the bindings again, or repeats their requests. All let go before any starts, so that
 * those that share a source restart it once.
 */
export function retry(bindings: Binding[]): void {
  untracked(() => {
    for (const binding of bindings) {
      const feed = (binding.feed = binding.feed && retryFeed(binding.feed));
      if (!binding.fault) continue;
      // The value that could not be shown is tried again, even if it is the same one.
      binding.fault = undefined;
      binding.value = {};
      feed?.sync?.();
      if (feed && feed.state & VALUE) feed.state |= FRESH;
    }
    for (const binding of bindings) {
      binding.feed?.start?.();
      binding.onState();
    }
  });
}
