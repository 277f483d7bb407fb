let last = 0;

/** A number that is higher than any before, to tell whether a request was sent before a write ended. No clock is fine enough. */
export function nextMoment(): number {
  return ++last;
}
