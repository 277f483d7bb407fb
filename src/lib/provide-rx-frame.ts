import {
  inject,
  makeEnvironmentProviders,
  provideEnvironmentInitializer,
  type EnvironmentProviders,
} from '@angular/core';
import { App } from './core/app/app';
import { isDuration, LONGEST_WAIT } from './core/app/timers';
import { CONFIG, type RxFrameConfig } from './core/config';
import { assertStrategy } from './core/strategy';

/**
 * Sets an application's defaults. It is optional, and belongs in the root providers.
 *
 * ```ts
 * bootstrapApplication(App, { providers: [provideRxFrame({ maxFps: 30 })] });
 * ```
 */
export function provideRxFrame(config: RxFrameConfig = {}): EnvironmentProviders {
  const providers = [{ provide: CONFIG, useValue: config }];
  if (typeof ngDevMode === 'undefined' || ngDevMode) {
    assertConfig(config);
    return makeEnvironmentProviders([providers, provideEnvironmentInitializer(assertRoot)]);
  }
  return makeEnvironmentProviders(providers);
}

function assertConfig({
  strategy,
  maxFps,
  pace: { budget } = {},
  suspense = {},
}: RxFrameConfig): void {
  assertStrategy(strategy);
  if (maxFps !== undefined && !(typeof maxFps === 'number' && maxFps > 0)) {
    throw new Error(`RXF005: maxFps is ${String(maxFps)}. Give a number above 0, or leave it out.`);
  }
  if (budget !== undefined && !(typeof budget === 'number' && budget > 0 && budget <= 1)) {
    throw new Error(
      `RXF005: pace.budget is ${String(budget)}. Give a share above 0 and up to 1, such as 0.2.`,
    );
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
  if (inject(App).config === inject(CONFIG)) return;
  throw new Error(
    'RXF006: provideRxFrame() is below the root injector, where it has no effect. ' +
      "Move it to the application's providers.",
  );
}
