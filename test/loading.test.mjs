import '@angular/compiler';
import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { once } from 'node:events';
import { join } from 'node:path';
import { test } from 'node:test';
import { Component, provideZonelessChangeDetection } from '@angular/core';
import { bootstrapApplication } from '@angular/platform-browser';
import { provideServerRendering, renderApplication } from '@angular/platform-server';
import { poll, retryWithBackoff, RxLet, RxSuspense } from 'rx-frame';
import { lastValueFrom, of, take, tap, toArray } from 'rxjs';
import { webSocket } from 'rxjs/webSocket';
import { WebSocketServer } from 'ws';
import { bundle } from './kit/bundle.mjs';

const root = join(import.meta.dirname, '..');

async function listen(t, onConnection) {
  const server = new WebSocketServer({ host: '127.0.0.1', port: 0 });
  t.after(() => server.close());
  server.on('connection', onConnection);
  await once(server, 'listening');
  return `ws://127.0.0.1:${server.address().port}`;
}

test('retryWithBackoff reconnects a webSocket each time that the server drops it', async (t) => {
  let connections = 0;
  const url = await listen(t, (socket) => {
    socket.send(JSON.stringify(++connections));
    socket.on('message', () => socket.terminate());
  });
  const socket = webSocket(url);
  const messages = socket.pipe(
    tap(() => socket.next('drop me')),
    // More drops than `count` allows in a row, as each message restarts it.
    retryWithBackoff({ count: 1, delay: 1 }),
    take(4),
    toArray(),
  );
  assert.deepEqual(await lastValueFrom(messages), [1, 2, 3, 4]);
});

test('retryWithBackoff gives up on a server that drops every connection in silence', async (t) => {
  let connections = 0;
  const url = await listen(t, (socket) => (connections++, socket.terminate()));
  const messages = webSocket(url).pipe(retryWithBackoff({ count: 2, delay: 1 }));
  await assert.rejects(lastValueFrom(messages), (error) => error instanceof Event);
  assert.equal(connections, 3);
});

test('poll fetches once and completes where there is no document', async () => {
  const values = poll(() => of('answer'), { every: 0 }).pipe(take(2), toArray());
  assert.deepEqual(await lastValueFrom(values), ['answer']);
});

test('a server renders the one answer of a poll, also under a DOM shim', async (t) => {
  globalThis.document = new EventTarget();
  t.after(() => delete globalThis.document);
  let requests = 0;
  let completed = false;
  const App = Component({
    selector: 'app-root',
    imports: [RxLet, RxSuspense],
    template: `<div rxSuspense><p *rxLet="jobs as text">{{ text }}</p></div>`,
  })(
    class {
      jobs = poll(async () => `answer ${++requests}`, { every: 0 }).pipe(
        tap({ complete: () => (completed = true) }),
      );
    },
  );
  const providers = [provideZonelessChangeDetection(), provideServerRendering()];
  const html = await renderApplication(
    (context) => bootstrapApplication(App, { providers }, context),
    { document: '<app-root></app-root>' },
  );
  assert.match(html, /<p>answer 1<\/p>/);
  assert.deepEqual({ requests, completed }, { requests: 1, completed: true });
});

test("poll waits outside Angular's zone, and fetches inside it", () => {
  // In a process of its own, as zone.js patches every timer.
  const script = `
    import 'zone.js/node';
    import '@angular/compiler';
    import { NgZone } from '@angular/core';
    import { poll } from 'rx-frame';
    import { of, take } from 'rxjs';

    globalThis.document = new EventTarget();
    const zone = new NgZone({});
    const inside = [];
    const busy = [];
    const fetch = () => {
      inside.push(NgZone.isInAngularZone());
      queueMicrotask(() => busy.push(zone.hasPendingMacrotasks));
      return of(1);
    };
    zone.run(() => poll(fetch, { every: 1 }).pipe(take(3)).subscribe());
    process.on('exit', () => console.log(JSON.stringify({ inside, busy })));`;
  const output = execFileSync(process.execPath, ['--input-type=module', '-e', script], {
    cwd: root,
    encoding: 'utf8',
  });
  assert.deepEqual(JSON.parse(output), { inside: [true, true, true], busy: [false, false, false] });
});

test('a bundle holds only the loading code that it takes', async () => {
  const loading =
    /Loadable|Loader|Subscribers|SourceReader|LONGEST_WAIT|RXF03|Registry|forgetValue/;
  const paging = /Pager|Cursors|SearchLoader|ActionRunner/;
  const [push, loadable, search] = await Promise.all(
    ['RxPush', 'loadable', 'pagedSearch'].map((name) =>
      bundle(`export { ${name} } from 'rx-frame';`, root),
    ),
  );
  assert.equal(loading.exec(push)?.[0], undefined);
  assert.match(loadable, loading);
  assert.equal(paging.exec(loadable)?.[0], undefined);
  assert.match(search, paging);
  assert.doesNotMatch(search, /@angular\/common/);
});

test('an app that does not import optimistic bundles none of it', async () => {
  const optimistic = /function optimistic\b/;
  assert.match(await bundle(`export { optimistic } from 'rx-frame';`, root), optimistic);
  const others = await bundle(`export { action, loadable, RxErrorLight } from 'rx-frame';`, root);
  assert.equal(optimistic.exec(others)?.[0], undefined);
});
