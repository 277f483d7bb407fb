import { Observable } from 'rxjs';

export class DisconnectedError extends Error {
  override readonly message = 'The live stream was cut.';
}

/** The JSON of each server-sent event. It fails when the connection ends. */
export function eventStream<T>(url: string): Observable<T> {
  return new Observable((subscriber) => {
    const source = new EventSource(url);
    source.onmessage = ({ data }: MessageEvent<string>) => subscriber.next(JSON.parse(data) as T);
    source.onerror = () => subscriber.error(new DisconnectedError());
    return () => source.close();
  });
}
