import {
  DestroyRef,
  DOCUMENT,
  inject,
  makeEnvironmentProviders,
  NgZone,
  provideEnvironmentInitializer,
  type EnvironmentProviders,
} from '@angular/core';
import { _inspect } from 'rx-frame';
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
  const recorder = new Recorder();
  if (!_inspect(recorder)) return;
  const document = inject(DOCUMENT);
  const panel = inject(NgZone).runOutsideAngular(() => new Panel(document, recorder));
  inject(DestroyRef).onDestroy(() => panel.destroy());
}
