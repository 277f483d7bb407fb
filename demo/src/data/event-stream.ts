import { Observable, throwError, timeout } from 'rxjs';

/** Milliseconds with no event. The server sends at least two a second. */
const SILENCE = 5000;

export class DisconnectedError extends Error {
  override readonly message = 'The live stream was cut.';
}

/** The JSON of each server-sent event. It fails when the connection ends, or falls silent as on a dead network. */
export function eventStream<T>(url: string): Observable<T> {
  return new Observable<T>((subscriber) => {
    const source = new EventSource(url);
    source.onmessage = ({ data }: MessageEvent<string>) => subscriber.next(JSON.parse(data) as T);
    source.onerror = () => subscriber.error(new DisconnectedError());
    return () => source.close();
  }).pipe(timeout({ each: SILENCE, with: () => throwError(() => new DisconnectedError()) }));
}
