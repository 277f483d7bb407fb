// Stands in for `long-runs.ts` in the page of an earlier commit, which may lack the API that it uses.

function refuse(): never {
  throw new Error('The long runs are not measured on an earlier commit.');
}

export const beginRun: (kind: string, count: number, injector: unknown) => void = refuse;
export const endRun: () => number = refuse;
