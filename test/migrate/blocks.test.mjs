// One page holds RxAngular's `*rxFor` and `*rxIf` beside the blocks that they are converted to. Both
// get the same values, and must show the same.
import assert from 'node:assert/strict';
import { it } from 'node:test';
import { eventually } from '../demo/visit.mjs';
import { createApp } from '../kit/app.mjs';
import { visitApp } from '../kit/visit.mjs';
import { linkPeers, NO_PEERS } from './run.mjs';

const TEMPLATES = [
  '<p *rxIf="user$; let user">{{ user.name }}</p>',
  '<p *rxIf="user$ as user; else no">{{ user.name }}</p>',
  '<p *rxIf="user$; let user; suspense: wait">{{ user.name }}</p>',
  `<p *rxIf="user$; else: no; suspense: wait; strategy: 'immediate'; let user">{{ user.name }}</p>`,
  '<ng-container *rxIf="user$; then yes; else no" />',
  '<ng-template [rxIf]="user$" [rxIfElse]="no" let-user>{{ user.name }}</ng-template>',
  '<p *rxIf="optional$; let user; else no">{{ user.name }}</p>',
  '<p *rxIf="held.either; let user; else no">{{ user.name }}</p>',
  '<p *rxIf="user; let user; else no">{{ user.name }}</p>',
  // The handlers compile only where the types are narrowed.
  '<p *rxIf="plain; else no" (click)="plain.name.trim()">yes</p>',
  '<p *rxIf="plain as it; else no">{{ it.name }}</p>',
  '<p *rxIf="plain && plain.pet" (click)="plain.pet.trim()">yes</p>',
  '<p *rxIf="plain !== null; else no" (click)="plain.name.trim()">yes</p>',
  '<p *rxIf="(user$ | async)?.pet; let pet">{{ pet.length }}</p>',
  '<p *rxIf="(user$ | push) && step() > 1">on</p>',
  '<app-card><b *rxIf="user$">head</b><i *rxFor="let row of rows$">{{ row.id }}</i></app-card>',
  '<app-card><u ngProjectAs="b" *rxIf="user$; else no">yes</u></app-card>',
  '<p *rxIf="news.step">{{ news.step() }}</p>',
  '<svg><text y="9" *rxFor="let row of rows$; trackBy: made">{{ row.id }}</text></svg>',
  `<p *rxFor="let row of rows$; trackBy: 'id'; index as i; let n = count">{{ i }}/{{ n }}:{{ row.id }}</p>`,
  '<p *rxFor="let row of rows$; first as a; last as z; even as e; odd as o">{{ [a, z, e, o] }}</p>',
  '<p *rxFor="let row of rows$ | async; trackBy: inherited">{{ row.id }}</p>',
  '<p *rxFor="let row of rows$ | push | slice: step() > 1 ? 1 : 0">{{ row.id }}</p>',
  '<p *rxFor="let row of rows">{{ row.id }}</p>',
  '<p *rxFor="let row of loose">{{ row.id }}</p>',
  '<p *rxFor="let n of [1, 2]">@for (m of [3, 4]; track $index) { {{ n }}{{ $index }} }</p>',
  '<ng-template rxFor let-row let-i="index" [rxForOf]="rows$">{{ i }}{{ row.id }}</ng-template>',
  '<p *rxFor="let row of rows$"><b *rxIf="row.tag; else no" (click)="row.tag.trim()">yes</b></p>',
];

const COMMON = `
  import { Component, signal, type TrackByFunction } from '@angular/core';
  import { toSignal } from '@angular/core/rxjs-interop';
  import { Observable, ReplaySubject } from 'rxjs';
  interface User { name: string; pet?: string }
  interface Row { id: number; tag: string | null }
  export const news = {
    step: signal(0),
    user$: new ReplaySubject<User | null | undefined>(1),
    rows$: new ReplaySubject<Row[] | null>(1),
  };
  function byKey<T>(key: keyof T): TrackByFunction<T> { return (_, item) => item[key]; }
  export class Base {
    news = news;
    step = news.step;
    user$ = news.user$;
    optional$: Observable<User | null | undefined> | null = news.user$;
    held: { either: User | Observable<User | null | undefined> } = { either: news.user$ };
    user = toSignal(news.user$, { initialValue: null });
    get plain(): User | null { return this.user() ?? null; }
    rows$ = news.rows$;
    rows = toSignal(news.rows$);
    loose: any = news.rows$;
    made = byKey<Row>('id');
    inherited(index: number, row: Row) { return row.id; }
  }
  @Component({ selector: 'app-card', template: '<ng-content select="i" />|<ng-content select="b" />' })
  export class Card {}`;

const page = (name) => `
  import { AsyncPipe, SlicePipe } from '@angular/common';
  import { Component } from '@angular/core';
  import { RxFor } from '@rx-angular/template/for';
  import { RxIf } from '@rx-angular/template/if';
  import { RxPush } from '@rx-angular/template/push';
  import { Base, Card } from './common';
  @Component({
    selector: 'app-${name}',
    imports: [AsyncPipe, Card, RxFor, RxIf, RxPush, SlicePipe],
    template: \`
      ${TEMPLATES.map((template) => `<section>${template}</section>`).join('\n')}
      <ng-template #yes>yes</ng-template>
      <ng-template #no>no</ng-template>
      <ng-template #wait>wait</ng-template>
      <output *rxFor="let each of [step()]">{{ each }}</output>\`,
  })
  export default class Page extends Base {}`;

const MAIN = `
  import { Component } from '@angular/core';
  import { bootstrapApplication } from '@angular/platform-browser';
  import After from './after';
  import Before from './before';
  import { news } from './common';
  @Component({ selector: 'app-root', imports: [Before, After], template: '<app-before /><app-after />' })
  class App {}
  Object.assign(window, { news });
  void bootstrapApplication(App);`;

const STEPS = [
  {},
  {
    user$: { name: 'Ada', pet: 'cat' },
    rows$: [
      { id: 1, tag: 'new' },
      { id: 2, tag: null },
    ],
  },
  {
    user$: undefined,
    rows$: [
      { id: 2, tag: 'sale' },
      { id: 1, tag: '' },
    ],
  },
  { user$: { name: 'Alan' }, rows$: [] },
  { user$: null, rows$: null },
];

async function createMigrated() {
  const app = await createApp({ build: { preserveSymlinks: true } });
  linkPeers(app);
  app.write('src/common.ts', COMMON);
  app.write('src/main.ts', MAIN);
  for (const name of ['before', 'after']) app.write(`src/${name}.ts`, page(name));
  assert.doesNotMatch(await app.run('ng generate rx-frame:migrate --path src/after.ts'), /RXF/);
  assert.doesNotMatch(app.read('src/after.ts'), /rx-angular|rxFor|rxIf/);
  return app;
}

let browserPage;
if (!NO_PEERS) {
  visitApp(createMigrated, (opened, buildOutput) => {
    assert.doesNotMatch(buildOutput, /WARNING/);
    browserPage = opened;
  });
}

it('the blocks show what the directives did, at each step', { skip: NO_PEERS }, async () => {
  const textsOf = async (side) => {
    const texts = await browserPage.locator(`app-${side} > section`).allTextContents();
    return TEMPLATES.map((template, index) => `${template}: ${texts[index].trim()}`);
  };
  for (const [step, values] of STEPS.entries()) {
    await browserPage.evaluate(
      ([step, entries]) => {
        for (const [name, value] of entries) window.news[name].next(value);
        window.news.step.set(step);
      },
      [step, Object.entries(values)],
    );
    await eventually(async () => {
      const steps = await browserPage.locator('output').allTextContents();
      assert.deepEqual(steps, [`${step}`, `${step}`]);
      assert.deepEqual(await textsOf('after'), await textsOf('before'));
    });
  }
});
