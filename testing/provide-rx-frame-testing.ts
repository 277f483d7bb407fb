import { makeEnvironmentProviders, type EnvironmentProviders } from '@angular/core';
import { _Scheduler } from 'rx-frame';
import { TestingScheduler } from './testing-scheduler';

/**
 * Makes bindings take each value as it arrives, so that a spec written for `async` passes unchanged.
 *
 * ```ts
 * TestBed.configureTestingModule({ providers: [provideRxFrameTesting()] });
 * subject.next('Ada');
 * fixture.detectChanges();
 * ```
 */
export function provideRxFrameTesting(): EnvironmentProviders {
  return makeEnvironmentProviders([{ provide: _Scheduler, useClass: TestingScheduler }]);
}
