import {
  bufferTime,
  catchError,
  map,
  share,
  startWith,
  throwError,
  timeInterval,
  type Observable,
} from 'rxjs';

/** How often `events$` emits in a second, measured twice a second. */
export function perSecond(events$: Observable<unknown>): Observable<number> {
  return events$.pipe(
    bufferTime(500),
    // A busy page runs its timers late, so the time is measured too.
    timeInterval(),
    map(({ value, interval }) => Math.round((value.length * 1000) / Math.max(interval, 1))),
    // A binding keeps its last value after a failure, and no events come then.
    catchError((error: unknown) => throwError(() => error).pipe(startWith(0))),
    share(),
  );
}
