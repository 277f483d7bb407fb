import { defer, firstValueFrom, retry, throwError, timer } from 'rxjs';

export const PATIENCE = 30_000;

/** Repeats `check` until it stops throwing, and gives its result. */
export function eventually(check) {
  const deadline = Date.now() + PATIENCE;
  const delay = (error) => (Date.now() > deadline ? throwError(() => error) : timer(20));
  return firstValueFrom(defer(async () => check()).pipe(retry({ delay })));
}
