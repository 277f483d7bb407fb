import { makeStateKey, TransferState } from '@angular/core';
import type { App } from '../core/app/app';

/**
 * Until the app is first stable, `HttpClient` answers with what the server got. That is out of date
 * after a write or a change of user. An entry of that cache has a status, a URL and a response type.
 */
export function forgetServerResponses({ injector }: App): void {
  const state = injector.get(TransferState);
  for (const [key, entry] of Object.entries(JSON.parse(state.toJson()) as object)) {
    if (['s', 'u', 'rt'].every((field) => field in Object(entry))) state.remove(makeStateKey(key));
  }
}
