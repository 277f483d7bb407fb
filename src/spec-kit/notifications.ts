import { config, Observable } from 'rxjs';

/** Subscribes, and gives a live list of the values, ending in `'complete'` or `{ error }`. */
export function notifications(source: Observable<unknown>): unknown[] {
  const seen: unknown[] = [];
  source.subscribe({
    next: (value) => seen.push(value),
    error: (error: unknown) => seen.push({ error }),
    complete: () => seen.push('complete'),
  });
  return seen;
}

/** Matches the entry of `notifications` for an error whose message begins with `code`. */
export function failure(code: string): unknown {
  return { error: jasmine.objectContaining({ message: jasmine.stringMatching(`^${code}: `) }) };
}

/** Resolves with the next error that RxJS finds no handler for, and keeps it from the page. */
export function nextUnhandledError(): Promise<unknown> {
  return new Promise((resolve) => {
    config.onUnhandledError = (error) => {
      config.onUnhandledError = null;
      resolve(error);
    };
  });
}
