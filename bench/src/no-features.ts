// Stands in for `features/steps.ts` in the page of an earlier commit, which may lack the API that it uses.

export const featureSteps = (_injector: () => unknown): object => ({});
