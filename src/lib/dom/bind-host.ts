import { DestroyRef, effect, ElementRef, untracked } from '@angular/core';
import { ownerInjector, type BindOptions } from '../shared/owner-injector';
import { ElementBinder } from './element-binder';

/**
 * `[rxBind]` for the element of the calling component or directive.
 *
 * ```ts
 * bindHost({ 'class.late': late$, 'attr.aria-valuenow': done$ });
 * ```
 *
 * It writes with no change detection, in a flood once a frame, and unsubscribes when its owner is destroyed.
 */
export function bindHost(targets: unknown, options?: BindOptions): void {
  const injector = ownerInjector('bindHost()', options);
  if ((typeof ngDevMode === 'undefined' || ngDevMode) && !injector.get(ElementRef, null)) {
    throw new Error('RXF021: bindHost() has no element here. Call it in a component or directive.');
  }
  const binder = new ElementBinder(injector);
  if (typeof ngDevMode === 'undefined' || ngDevMode) binder.madeBy = 'bindHost()';
  binder.isConstructing = true;
  injector.get(DestroyRef).onDestroy(() => binder.destroy());
  untracked(() => effect(() => untracked(() => binder.endConstruction()), { injector }));
  untracked(() => binder.bind(targets, options?.strategy));
}
