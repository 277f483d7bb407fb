import '@angular/compiler';
import { Component } from '@angular/core';
import { bootstrapApplication } from '@angular/platform-browser';
import { provideServerRendering, renderApplication } from '@angular/platform-server';
import assert from 'node:assert/strict';
import { it } from 'node:test';
import { RxModel } from 'rx-frame';
import { Conduit } from 'rx-frame/conduit';

it('[rxModel] puts its values in the HTML that a server sends', async (t) => {
  const report = t.mock.method(console, 'error');
  const App = Component({
    selector: 'app-root',
    imports: [RxModel],
    template: `
      <input id="text" [rxModel]="text">
      <textarea [rxModel]="text"></textarea>
      <input id="tick" type="checkbox" [rxModel]="text">
      <input id="a" type="radio" value="a" [rxModel]="text">
      <input id="b" type="radio" value="b" [rxModel]="text">
      <select [rxModel]="text"><option value="a">One A</option><option value="b">One B</option></select>
      <select multiple [rxModel]="list"><option value="a">Many A</option><option value="b">Many B</option></select>`,
  })(
    class {
      text = new Conduit('b');
      list = new Conduit(['b']);
    },
  );
  const html = await renderApplication(
    (context) => bootstrapApplication(App, { providers: [provideServerRendering()] }, context),
    { document: '<app-root></app-root>' },
  );

  const all = (pattern) => [...html.matchAll(pattern)].map((match) => match[1]);
  assert.equal(report.mock.callCount(), 0);
  assert.match(html, /<input id="text" value="b">/);
  assert.match(html, /<textarea>b</);
  assert.deepEqual(all(/id="(\w+)"[^>]* checked/g), ['tick', 'b']);
  assert.deepEqual(all(/ selected[^>]*>([^<]*)/g), ['One B', 'Many B']);
});
