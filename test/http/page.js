// Runs `HttpClient` requests of every shape through the functions that take one.
import '@angular/compiler';
import * as http from '@angular/common/http';
import { ErrorHandler } from '@angular/core';
import { createApplication } from '@angular/platform-browser';
import { action, loadable, poll, retryWithBackoff } from 'rx-frame';
import {
  defer,
  filter,
  firstValueFrom,
  lastValueFrom,
  map,
  take,
  takeUntil,
  tap,
  toArray,
} from 'rxjs';

const SHAPES = {
  body: {},
  response: { observe: 'response' },
  events: { observe: 'events' },
  progress: { observe: 'events', reportProgress: true },
};

const retried = (source) => source.pipe(retryWithBackoff({ count: 2, delay: 1 }));
/** The body, in whichever shape it comes. Other events give `undefined`. */
const bodyOf = (value) => (value instanceof http.HttpResponse ? value.body : value.count && value);
const counts = (source) =>
  source.pipe(
    map((value) => bodyOf(value)?.count),
    filter(Boolean),
  );

/** Fails with an error that is not `HttpClient`'s, once the server has said that it has the request. */
const givenUp = (source, path) =>
  source.pipe(takeUntil(defer(() => fetch(`/held${path}`)).pipe(tap(giveUp))));
const giveUp = () => {
  throw new Error('too slow');
};

const USES = {
  refused: (send) => lastValueFrom(retried(send())).catch(({ status }) => status),
  flaky: (send) => lastValueFrom(counts(retried(send()))),
  silent: (send, path) => lastValueFrom(retried(givenUp(send(), path))).catch(String),
  intercepted: (send) => lastValueFrom(send()).catch(String),
  polled: (send) =>
    lastValueFrom(counts(poll(() => send(), { every: 1 })).pipe(take(3), toArray())),
  async saved(send, _, injector) {
    const save = action(() => send('POST', 'x'.repeat(2 ** 16)), { injector });
    const [{ error }, dropped] = await Promise.all([save(), save()]);
    return [error.status, dropped.status, bodyOf((await save.retry()).value).count];
  },
  async loaded(send) {
    const list = loadable(1, () => send());
    const values = list.state.pipe(
      filter(({ value }) => value),
      map(({ value }) => value),
    );
    const refreshed = counts(values).pipe(tap((count) => count === 1 && list.refresh()));
    return firstValueFrom(refreshed.pipe(take(2), toArray()));
  },
};

window.run = async (backend, shape, use) => {
  const path = `/${use}/${backend}/${shape}`;
  const interceptor = (request, next) => retried(givenUp(next(request), path));
  const app = await createApplication({
    providers: [
      { provide: ErrorHandler, useValue: { handleError: () => {} } },
      http.provideHttpClient(
        backend === 'fetch' ? http.withFetch() : http.withXhr(),
        http.withInterceptors(use === 'intercepted' ? [interceptor] : []),
      ),
    ],
  });
  const client = app.injector.get(http.HttpClient);
  const send = (method = 'GET', body = null) =>
    client.request(method, `/api${path}`, { ...SHAPES[shape], body });
  const result = await USES[use](send, path, app.injector);
  app.destroy();
  return result;
};
