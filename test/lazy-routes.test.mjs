// A route pays only for what it uses, as the application builder splits the packed library.
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { gzipSync } from 'node:zlib';
import { createApp } from './kit/app.mjs';

/** Gzipped bytes by which an app's first bundle may be larger with `push` in its root than with `async`. */
const FOR_PUSH = 3770;
/**
 * And by which it may grow when a lazy route takes up `[rxBind]` and `pagedSearch`. None of that is
 * our code: the builder cannot split Angular's sanitizer and effects from the rest.
 */
const FOR_LAZY_ROUTE = 3900;

const main = (pipe, symbol, from) => `
  import { Component } from '@angular/core';
  import { bootstrapApplication } from '@angular/platform-browser';
  import { provideRouter, RouterOutlet } from '@angular/router';
  import { of } from 'rxjs';
  import { ${symbol} } from '${from}';

  @Component({ selector: 'app-root', imports: [RouterOutlet, ${symbol}], template: '{{ title | ${pipe} }}<router-outlet />' })
  class App { title = of('Shop'); }
  bootstrapApplication(App, { providers: [provideRouter([{ path: 'find', loadComponent: () => import('./find') }])] });`;

const page = (imports, template, members) => `
  import { Component } from '@angular/core';
  import { FormControl, ReactiveFormsModule } from '@angular/forms';
  ${imports && `import { controlValue, pagedSearch, ${imports} } from 'rx-frame';`}

  @Component({ imports: [ReactiveFormsModule, ${imports}], template: '<input [formControl]="query" />${template}' })
  export default class Find { query = new FormControl(''); ${members} }`;

test('of our code the first bundle gains only push, whatever a lazy route uses', async (t) => {
  const app = await createApp();
  t.after(app.remove);
  async function firstBundle(root, lazy) {
    app.write('src/main.ts', root);
    app.write('src/find.ts', lazy);
    await app.run('ng build');
    const names = new Set(['main.js']);
    for (const name of names) {
      const code = app.read(`dist/browser/${name}`);
      for (const [, chunk] of code.matchAll(/(?:from|import)\s*"\.\/([^"]+)"/g)) names.add(chunk);
    }
    const code = [...names].map((name) => app.read(`dist/browser/${name}`)).join();
    assert.equal(/RXF01|RXF03|rxBind|updateValueAndValidity/.exec(code)?.[0], undefined);
    return [...names].reduce(
      (sum, name) => sum + gzipSync(app.read(`dist/browser/${name}`)).length,
      0,
    );
  }

  const search = page(
    'RxBind',
    '<p [rxBind]="search.results"></p>',
    'search = pagedSearch(async () => ({ items: [] }), { query: controlValue(this.query) });',
  );
  const rootWithAsync = main('async', 'AsyncPipe', '@angular/common');
  const withNothingOfOurs = await firstBundle(rootWithAsync, page('', '', ''));
  const withAsync = await firstBundle(rootWithAsync, search);
  const withPush = await firstBundle(main('push', 'RxPush', 'rx-frame'), search);

  const gains = `push adds ${withPush - withAsync} bytes, the route ${withAsync - withNothingOfOurs}.`;
  t.diagnostic(gains);
  assert.ok(withPush - withAsync <= FOR_PUSH, gains);
  assert.ok(withAsync - withNothingOfOurs <= FOR_LAZY_ROUTE, gains);
});
