import { makeEnvironmentProviders, type EnvironmentProviders } from '@angular/core';
import { _provideTesting } from 'rx-frame';

/**
 * Makes bindings take each value as it arrives, whatever their strategy. A spec of bindings on the
 * default strategy does not need it.
 *
 * ```ts
 * TestBed.configureTestingModule({ providers: [provideRxFrameTesting()] });
 * subject.next('Ada');
 * fixture.detectChanges();
 * ```
 */
export function provideRxFrameTesting(): EnvironmentProviders {
  return makeEnvironmentProviders([_provideTesting()]);
}
