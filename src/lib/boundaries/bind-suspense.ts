import { runInInjectionContext } from '@angular/core';
import type { Source } from '../core/sources/source';
import { ownerInjector, type OwnerOptions } from '../shared/owner-injector';
import { SuspenseBoundary } from './suspense-boundary';

/**
 * Suspends the calling component while `source` is `true`, as `[rxSuspenseWhen]` would.
 *
 * ```ts
 * @Component({ hostDirectives: [RxSuspense], template: '{{ total() }}' })
 * class Cart {
 *   readonly total = bindSignal(total$);
 *   constructor() {
 *     bindSuspense(recalculating$);
 *   }
 * }
 * ```
 *
 * The component needs `RxSuspense` on its own element. That boundary is pending meanwhile, and holds
 * the updates of the bindings in the class and the view. A source that fails ends its hold.
 */
export function bindSuspense(
  source: Source<boolean | null | undefined> | boolean | null | undefined,
  options?: OwnerOptions,
): void {
  const injector = ownerInjector('bindSuspense()', options);
  const boundary = injector.get(SuspenseBoundary, null, { self: true });
  if (!boundary) {
    throw new Error(
      'RXF022: bindSuspense() finds no boundary on its own element. ' +
        'Add hostDirectives: [RxSuspense] to the component.',
    );
  }
  runInInjectionContext(injector, () => boundary.addWhen(source));
}
