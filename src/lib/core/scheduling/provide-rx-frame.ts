import {
  inject,
  makeEnvironmentProviders,
  provideEnvironmentInitializer,
  type EnvironmentProviders,
} from '@angular/core';
import { cappedFrames } from './capped-frames';
import { CONFIG, FRAME_CAP, type RxFrameConfig } from './config';
import { Scheduler } from './scheduler';
import { assertStrategy } from './strategy';
import { isDuration, LONGEST_WAIT } from './wait';

/**
 * Sets an application's defaults. It is optional, and belongs in the root providers.
 *
 * ```ts
 * bootstrapApplication(App, { providers: [provideRxFrame({ maxFps: 30 })] });
 * ```
 */
export function provideRxFrame(config: RxFrameConfig = {}): EnvironmentProviders {
  const { maxFps } = config;
  const providers = [
    { provide: CONFIG, useValue: config },
    { provide: FRAME_CAP, useFactory: () => (maxFps ? cappedFrames(maxFps) : null) },
  ];
  if (typeof ngDevMode === 'undefined' || ngDevMode) {
    assertConfig(config);
    return makeEnvironmentProviders([providers, provideEnvironmentInitializer(assertRoot)]);
  }
  return makeEnvironmentProviders(providers);
}

function assertConfig({ strategy, maxFps, suspense = {} }: RxFrameConfig): void {
  assertStrategy(strategy);
  if (maxFps !== undefined && !(typeof maxFps === 'number' && maxFps > 0)) {
    throw new Error(`RXF005: maxFps is ${String(maxFps)}. Give a number above 0, or leave it out.`);
  }
  for (const name of ['delay', 'minimum', 'serverTimeout'] as const) {
    const ms = suspense[name];
    if (ms !== undefined && !isDuration(ms)) {
      throw new Error(
        `RXF005: suspense.${name} is ${String(ms)}. Give milliseconds from 0 to ${LONGEST_WAIT}.`,
      );
    }
  }
}

function assertRoot(): void {
  if (inject(Scheduler).config === inject(CONFIG)) return;
  throw new Error(
    'RXF006: provideRxFrame() is below the root injector, where it has no effect. ' +
      "Move it to the application's providers.",
  );
}
