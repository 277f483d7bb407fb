import { bufferTime, map, share, timeInterval, type Observable } from 'rxjs';

/** How often `events$` emits in a second, measured twice a second. */
export function perSecond(events$: Observable<unknown>): Observable<number> {
  return events$.pipe(
    bufferTime(500),
    // A busy page runs its timers late, so the time is measured too.
    timeInterval(),
    map(({ value, interval }) => Math.round((value.length * 1000) / Math.max(interval, 1))),
    share(),
  );
}
