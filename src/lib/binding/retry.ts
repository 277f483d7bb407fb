import { untracked } from '@angular/core';
import type { Binding } from './binding';

/**
 * Subscribes the bindings again, or repeats their requests. All let go before any starts, so that
 * those that share a source restart it once.
 */
export function retry(bindings: Binding[]): void {
  untracked(() => {
    for (const binding of bindings) binding.feed = binding.feed?.retry();
    for (const binding of bindings) {
      binding.feed?.start();
      binding.onState();
    }
  });
}
