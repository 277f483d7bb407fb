declare const __karma__: { config: { propertyRuns?: number; propertySeed?: number } };

/**
 * The parameters for `fc.assert`. The seed is fixed, so that every run checks the same cases;
 * the environment variables PROPERTY_RUNS and PROPERTY_SEED override both for a wider search.
 */
export function propertySettings(defaultRuns = 200): { numRuns: number; seed: number } {
  const { propertyRuns, propertySeed } = __karma__.config;
  return { numRuns: propertyRuns ?? defaultRuns, seed: propertySeed ?? 1 };
}
