// Errors are read by their shape, which `HttpErrorResponse`, RxJS's `AjaxError` and a thrown
// `Response` share, so that nothing of @angular/common is imported.
interface HttpFailure {
  status?: unknown;
  headers?: { get?(name: string): unknown };
  xhr?: { getResponseHeader?(name: string): unknown };
}

/** The values of `HttpEventType`. */
const SENT = 0;
const UPLOAD = 1;
const HEADERS = 2;
const DOWNLOAD = 3;
const USER = 5;

/** The types of the events that tell how much has been sent or received. */
const TRANSFERS: unknown[] = [
  UPLOAD,
  DOWNLOAD,
  'upload_loadstart',
  'upload_progress',
  'upload_load',
  'download_loadstart',
  'download_progress',
];

/** Whether the same request may succeed later. Status 0 is a request that got no response. */
export function isTransient(error: unknown): boolean {
  const status = (error as HttpFailure | null)?.status;
  return typeof status !== 'number' || [0, 408, 429, 500, 502, 503, 504].includes(status);
}

/** The milliseconds that the response's `Retry-After` asks for (RFC 9110, 10.2.3), or 0. */
export function retryAfter(error: unknown): number {
  const value = header(error, 'Retry-After');
  if (/^\d+$/.test(value)) return Number(value) * 1000;
  // The server's own time, where it is sent, makes up for a client's wrong clock.
  return parseDate(value) - (parseDate(header(error, 'Date')) || Date.now()) || 0;
}

/**
 * Whether `value` is an event of a request that is under way, from `HttpClient` or RxJS's `ajax`.
 * They are told by their whole shape, since a body or a socket's message may have such a `type` too.
 * An interceptor's own events have no shape, and count in a stream that has had others.
 */
export function isHttpProgress(value: unknown, isEventStream: boolean): boolean {
  const event = (value ?? {}) as { type?: unknown; loaded?: unknown; headers?: unknown };
  if (event.type === SENT) return Object.keys(event).length === 1;
  if (TRANSFERS.includes(event.type)) return typeof event.loaded === 'number';
  return event.type === HEADERS ? !!event.headers : event.type === USER && isEventStream;
}

function header(error: unknown, name: string): string {
  const { headers, xhr } = (error ?? {}) as HttpFailure;
  const value = headers?.get?.(name) ?? xhr?.getResponseHeader?.(name);
  return typeof value === 'string' ? value.trim() : '';
}

/** All three forms of an HTTP date open with the day's name and are in GMT; one does not say so. */
function parseDate(text: string): number {
  if (!/^(Mon|Tue|Wed|Thu|Fri|Sat|Sun)/.test(text)) return NaN;
  return Date.parse(/\d{4}$/.test(text) && !text.includes(',') ? `${text} GMT` : text);
}
