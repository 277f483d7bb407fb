import { TestBed } from '@angular/core/testing';
import fc from 'fast-check';
import { propertySettings } from './property-settings';

/** Declares a spec that plays generated scenarios, each in a new `TestBed`. `play` throws to fail. */
export function itHolds<T>(
  name: string,
  defaultRuns: number,
  scenarios: fc.Arbitrary<T>,
  play: (scenario: T) => Promise<void>,
): void {
  const settings = { ...propertySettings(defaultRuns), includeErrorInReport: true };
  it(
    name,
    async () => {
      const property = fc.asyncProperty(scenarios, (each) =>
        play(each).finally(() => TestBed.resetTestingModule()),
      );
      await expectAsync(fc.assert(property, settings)).toBeResolved();
    },
    60_000 + settings.numRuns * 1000,
  );
}
