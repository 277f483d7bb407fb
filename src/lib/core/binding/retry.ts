import { untracked } from '@angular/core';
import { retryFeed } from '../sources/retry-feed';
import type { Binding } from './binding';

/**
 * Subscribes the bindings again, or repeats their requests. All let go before any starts, so that
 * those that share a source restart it once.
 */
export function retry(bindings: Binding[]): void {
  untracked(() => {
    for (const binding of bindings) if (binding.feed) binding.resume(retryFeed(binding.feed));
    for (const binding of bindings) {
      binding.feed?.start?.();
      binding.wake();
    }
  });
}
