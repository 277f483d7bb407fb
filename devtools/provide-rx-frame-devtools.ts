import {
  DestroyRef,
  DOCUMENT,
  inject,
  makeEnvironmentProviders,
  provideEnvironmentInitializer,
  type EnvironmentProviders,
} from '@angular/core';
import { _Scheduler } from 'rx-frame';
import { Panel } from './panel';
import { Recorder } from './recorder';

/**
 * Puts the inspector on the page, and our renders on a track of Chrome's performance panel. In a
 * production build it does nothing, and adds nothing to the bundle.
 *
 * ```ts
 * bootstrapApplication(App, { providers: [provideRxFrameDevtools()] });
 * ```
 */
export function provideRxFrameDevtools(): EnvironmentProviders {
  return makeEnvironmentProviders(
    typeof ngDevMode === 'undefined' || ngDevMode ? [provideEnvironmentInitializer(start)] : [],
  );
}

function start(): void {
  const scheduler = inject(_Scheduler);
  if (scheduler.app.isServer || scheduler.inspector) return;
  const document = inject(DOCUMENT);
  const recorder = (scheduler.inspector = new Recorder());
  const panel = scheduler.app.outside(() => new Panel(document, recorder));
  inject(DestroyRef).onDestroy(() => panel.destroy());
}
