// Runs the manual's recipe for TanStack Query, as it is written there, under both boundaries.
import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { it } from 'node:test';
import { createApp, ROOT } from './kit/app.mjs';
import { expectTexts } from './kit/texts.mjs';
import { visitApp } from './kit/visit.mjs';

const recipes = readFileSync(join(ROOT, 'docs/recipes.md'), 'utf8');
const [, recipe] = /## TanStack Query.*?```ts\n(.*?)```/s.exec(recipes);

const MAIN = `
  import { Component, signal } from '@angular/core';
  import { bootstrapApplication } from '@angular/platform-browser';
  import { focusManager, QueryClient } from '@tanstack/angular-query-experimental';
  import { RxErrorLight, RxPush, RxSuspense } from 'rx-frame';
  import { observeQuery } from './recipe';

  const [client, isOn, calls] = [new QueryClient(), signal(true), [] as object[]];
  const queryFn = () => new Promise<string>((resolve, reject) => calls.push({ resolve, reject }));
  client.mount();
  Object.assign(window, { isOn, calls, client, focusManager });

  @Component({
    selector: 'app-root',
    imports: [RxErrorLight, RxPush, RxSuspense],
    template: \`<main>@if (isOn()) {<p [rxSuspense]="wait" [rxErrorLight]="oops">{{ todos | push }}</p>}</main>
      <ng-template #wait>wait</ng-template>
      <ng-template #oops let-retry="retry"><button (click)="retry()">oops</button></ng-template>\`,
  })
  class App {
    isOn = isOn;
    todos = observeQuery(client, { queryKey: ['todos'], queryFn, retry: false });
  }
  console.error = () => {};
  void bootstrapApplication(App);`;

let page;
visitApp(
  async () => {
    const app = await createApp();
    app.write('src/recipe.ts', recipe);
    app.write('src/main.ts', MAIN);
    return app;
  },
  (opened) => (page = opened),
);

it('a query waits, fails, is retried, and comes from the cache the next time', async () => {
  const shows = (text) => expectTexts(page, 'main', [text]);
  await shows('wait');
  await page.evaluate(() => window.calls[0].reject(new Error('down')));
  await page.click('button');
  await shows('wait');
  await page.evaluate(() => window.calls[1].resolve('milk'));
  await shows('milk');
  await page.evaluate(() => window.isOn.set(false));
  await shows('');
  await page.evaluate(() => window.isOn.set(true));
  await shows('milk');
  assert.equal(await page.evaluate(() => window.calls.length), 3);
});

it('a query recovers from a failed refetch on focus, and follows an invalidation', async () => {
  const refocus = () =>
    page.evaluate(() => [false, true].forEach((is) => window.focusManager.setFocused(is)));
  async function end(index, how, text) {
    await page.waitForFunction((at) => window.calls[at], index);
    await page.evaluate(([at, how, text]) => window.calls[at][how](text), [index, how, text]);
    await page.waitForFunction(() => !window.client.isFetching());
    await expectTexts(page, 'main', [how === 'resolve' ? text : 'milk']);
  }
  await end(0, 'resolve', 'milk');
  await refocus();
  await end(1, 'reject', 'down');
  await refocus();
  await end(2, 'resolve', 'eggs');
  await page.evaluate(() => void window.client.invalidateQueries());
  await end(3, 'resolve', 'bread');
});
