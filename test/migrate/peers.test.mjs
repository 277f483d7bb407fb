import assert from 'node:assert/strict';
import { describe, it } from 'node:test';
import { component, migrate, script } from './run.mjs';

const NGRX = 'PushPipe, LetDirective';
const RX_ANGULAR = 'RxPush, RxLet';

function converts(imports, before, after, members) {
  it(`converts ${before} ${members ?? ''}`, async () => {
    const files = { 'a.ts': component('a', imports, members), 'a.html': before };
    const { changed, listed } = await migrate(files);
    assert.deepEqual(listed, []);
    assert.equal(changed['a.html'] ?? before, after);
    assert.match(changed['a.ts'], /from 'rx-frame'/);
  });
}

function lists(imports, template, code, members) {
  it(`leaves the whole component for ${template} ${members ?? ''}`, async () => {
    const { changed, listed } = await migrate({
      'a.ts': component('a', `AsyncPipe, ${imports}`, members),
      'a.html': `{{ other$ | async }}\n${template}`,
    });
    assert.deepEqual(listed, [`a.html:2 ${code}`]);
    assert.deepEqual(changed, {});
  });
}

describe('ngrxPush', () => {
  for (const template of [
    '{{ (a$ | PIPE) ?? "none" }} {{ on && (a$ | PIPE) }} {{ !(a$ | PIPE) }}',
    '<p [attr.id]="a$ | PIPE" [class.on]="a$ | PIPE" [style.top.px]="a$ | PIPE"></p>',
    '<p [id]="(a$ | PIPE) == undefined" [lang]="(a$ | PIPE) === 1 ? a : (a$ | PIPE)?.b"></p>',
    '@if (a$ | PIPE; as a) {} @for (a of a$ | PIPE; track a) {} <p *ngIf="a$ | PIPE"></p>',
  ]) {
    converts(NGRX, template.replaceAll('PIPE', 'ngrxPush'), template.replaceAll('PIPE', 'push'));
  }
  for (const template of [
    '<x-y [value]="on ? 1 : (a$ | PIPE)" />',
    '{{ format(a$ | PIPE) }} {{ a$ | PIPE | json }}',
    '@let a = a$ | PIPE; {{ a === undefined }}',
    '@if ((a$ | PIPE) === null) {} @switch (a$ | PIPE) { @case (undefined) {} }',
  ]) {
    const kept = template.replaceAll('PIPE', 'push: { initial: undefined }');
    converts(NGRX, template.replaceAll('PIPE', 'ngrxPush'), kept);
  }
  lists(NGRX, '{{ undefined !== (a$ | ngrxPush) }}', 'RXF071');
  lists(NGRX, '{{ typeof (a$ | ngrxPush) }}', 'RXF071');
  lists(NGRX, '{{ a | ngrxPush }}', 'RXF070', 'a = signal(1);');
  lists(NGRX, '<x-y [value]="a &amp;&amp; (a$ | ngrxPush)" />', 'RXF063');
});

describe('*ngrxLet', () => {
  const before = (source) => `<p *ngrxLet="${source} as v">{{ v }}</p>`;
  for (const [source, members] of [
    ['store.user$'],
    ['load$(1)'],
    ['a ?? b$'],
    ['count > 1'],
    ['{ a: a$ | other, b: b$ }'],
    ['a', 'a = this.store.select(all);'],
    ['this.a', 'a = new BehaviorSubject(null);'],
    ['a', 'constructor(readonly a: Observable<string | null>) {}'],
    ['a()', 'a(): Promise<string> { return load(); }'],
    ['a()', 'a = input.required<Observable<string>>();'],
  ]) {
    converts(NGRX, before(source), before(source).replace('ngrxLet', 'rxLet'), members);
  }
  for (const [source, members] of [
    ['null'],
    ['user.address'],
    ['user?.profile.name$'],
    ['on ? a$ : undefined'],
    ['a$ | async'],
    ['a$', 'a$?: Observable<string>;'],
    ['a$', 'a$: Observable<string> | null = null;'],
    ['a$()', 'a$ = input<Observable<string>>();'],
    ['a', 'a = signal(1);'],
    ['{ a: a$, b: b }', 'b = Promise.resolve(1);'],
  ]) {
    lists(NGRX, before(source), 'RXF070', members);
  }
  converts(
    NGRX,
    '<p *ngrxLet="a$; error as e"></p>{{ e }}',
    '<p *rxLet="a$; error as e"></p>{{ e }}',
  );
  lists(NGRX, '<p *ngrxLet="a$; let e = error">{{ e }}</p>', 'RXF069');
  lists(NGRX, '<p *ngrxLet="a$; complete as done" [hidden]="done"></p>', 'RXF069');
  lists(NGRX, '<p *ngrxLet="a$ as a">{{ a === undefined }}</p>', 'RXF071');
  lists(NGRX, '<p *ngrxLet="a &amp;&amp; b$; suspenseTpl: t"></p>', 'RXF063', 'a = true;');
});

describe("RxAngular's push", () => {
  for (const [from, to] of Object.entries({
    immediate: 'immediate',
    native: 'immediate',
    userBlocking: 'frame',
    normal: 'frame',
    local: 'frame',
    low: 'idle',
    idle: 'idle',
  })) {
    converts(RX_ANGULAR, `{{ a$ | push:"${from}" }}`, `{{ a$ | push:"${to}" }}`);
  }
  converts(RX_ANGULAR, '{{ a$ | push: { patchZone: false } }}', '{{ a$ | push }}');
  converts(RX_ANGULAR, `{{ a$ | push: { strategy: 'low' } }}`, `{{ a$ | push: 'idle' }}`);
  converts(RX_ANGULAR, '{{ (a$ | push)!.b }}', '{{ (a$ | push: { initial: undefined })!.b }}');
  converts(
    RX_ANGULAR,
    '{{ a$ | push | push | json }}',
    '{{ ((a$ | push: { initial: undefined })! | push: { initial: undefined })! | json }}',
  );
  lists(RX_ANGULAR, `{{ a$ | push: 'noop' }}`, 'RXF068');
  lists(RX_ANGULAR, '{{ a$ | push: strategy$ }}', 'RXF068');
  lists(RX_ANGULAR, `{{ a$ | push: 'low' : rendered$ }}`, 'RXF067');
  lists(RX_ANGULAR, '{{ a$ | push: { renderCallback: rendered$ } }}', 'RXF067');
  lists(RX_ANGULAR, '{{ (a$ | push) === undefined }}', 'RXF071');
});

describe("RxAngular's *rxLet", () => {
  const tag = (keys, body = '') => `<p *rxLet="${keys}">${body}</p>`;
  converts(
    RX_ANGULAR,
    tag('a; let v; complete: c'),
    tag('a; let v; complete: c'),
    'a = signal(1);',
  );
  converts(RX_ANGULAR, tag('a$; parent: true; patchZone: false; let v'), tag('a$; let v'));
  converts(RX_ANGULAR, tag("[]; strategy: 'low', parent: false"), tag("[]; strategy: 'idle'"));
  for (const trigger of ['context', 'next', 'suspense', 'error', 'complete']) {
    lists(RX_ANGULAR, tag(`a$; ${trigger}Trigger: t$`), 'RXF067');
  }
  lists(RX_ANGULAR, tag('a$; renderCallback: rendered$'), 'RXF067');
  lists(RX_ANGULAR, '<ng-template [rxLet]="a$" (rendered)="done()" />', 'RXF067');
  lists(RX_ANGULAR, tag("a$; strategy: 'custom'"), 'RXF068');
  lists(RX_ANGULAR, tag('a$; let s = suspense', '{{ s }}'), 'RXF069');
  lists(RX_ANGULAR, tag('{ a: a$ }; let v'), 'RXF070');

  it('leaves a component whose class queries the directive', async () => {
    const files = { 'a.ts': component('a', 'RxLet', 'q = viewChild(RxLet);'), 'a.html': tag('a$') };
    const { changed, listed } = await migrate(files);
    assert.deepEqual([changed, listed], [{}, ['a.ts:2 RXF067']]);
  });

  it('points out a configuration that has to be carried over', async () => {
    const config = `import { provideRxRenderStrategies } from '@rx-angular/cdk/render-strategies';`;
    assert.deepEqual((await migrate({ 'config.ts': config })).listed, ['config.ts:1 RXF073']);
  });
});

describe('a source that the peers treat in a way of their own', () => {
  converts(
    NGRX,
    '<x-y [name]="a | ngrxPush" />',
    '<x-y [name]="(a | push: { initial: undefined })!" />',
    `a = 'text';`,
  );
  converts(
    NGRX,
    '<x-y [name]="a$ | ngrxPush" />',
    '<x-y [name]="(a$ | push: { initial: undefined })!" />',
    'a$: string;',
  );
  lists(RX_ANGULAR, '<p *rxLet="a; suspense: t"></p>', 'RXF070', 'a = computed(read);');
  lists(RX_ANGULAR, '<p *rxLet="a"></p>', 'RXF070', 'a = toSignal(b$);');
  lists(
    RX_ANGULAR,
    '<p *rxLet="a$; suspense: t"></p>',
    'RXF070',
    'a$ = new BehaviorSubject(undefined);',
  );
});

describe("RxAngular's *rxFor", () => {
  const loop = (keys, after, members) =>
    converts(
      'RxFor',
      `<li *rxFor="${keys}" id="x">b</li>`,
      `@for (${after}) {<li id="x">b</li>}`,
      members,
    );
  loop('let a of a$', 'a of a$ | push; track a');
  loop(
    `let a of a$; trackBy: 'id'; let i = index; last as l`,
    'a of a$ | push; track a.id; let i = $index, l = $last',
  );
  loop('let a of a$; trackBy: f', 'a of a$ | push; track f($index, a)', 'f(i, a) {}');
  loop('let a of a$; trackBy: f', 'a of a$ | push; track f($index)', 'f = (i) => i;');
  loop('let a of a$; trackBy: f', 'a of a$ | push; track f($index, a)', 'f(...all) {}');
  loop('let a of a$ | async', 'a of a$ | push; track a');
  loop('let a of a$; let $index = index', 'a of a$ | push; track a');
  converts(
    'RxFor',
    '<ng-template rxFor let-a [rxForOf]="a$">{{ a }}</ng-template><i i18n *rxFor="let b of b$">b</i>',
    '@for (a of a$ | push; track a) {<ng-container>{{ a }}</ng-container>}@for (b of b$ | push; track b) {<i i18n>b</i>}',
  );
  loop(
    `let a of on ? a$ : b$; strategy: 'low'; parent: true`,
    `a of (on ? a$ : b$) | push: 'idle'; track a`,
  );
  converts(
    'RxFor, RxIf',
    '<p *rxIf="a$"><img *rxFor="let b of b$"><br *rxIf="c$" /></p>',
    '@if (a$ | push) {<p>@for (b of b$ | push; track b) {<img>}@if (c$ | push) {<br />}</p>}',
  );
  lists('RxFor', '<p *rxFor="let a of a$; trackBy: key"></p>', 'RXF075');
  lists('RxFor', '<p *rxFor="let a of a$; let b = item$" [id]="b"></p>', 'RXF075');
  lists('RxFor', '@for (b of c; track b) {<p *rxFor="let a of a$">{{ $index }}</p>}', 'RXF075');
  lists('RxFor', '<ng-template #t rxFor let-a [rxForOf]="a$"></ng-template>', 'RXF075');
  lists('RxFor', '<p *rxFor="let a of a$; trackBy: f"></p>', 'RXF075', 'f = elsewhere();');
  lists('RxFor', '<p i18n="@@id">a <b *rxFor="let a of a$">b</b></p>', 'RXF075');
  lists('RxFor', '<ul><li *rxFor="let a of a$">a<li>b</ul>', 'RXF075');
  lists('RxFor', '<p *rxFor="let a of a$; renderCallback: done$"></p>', 'RXF067');
});

describe("RxAngular's *rxIf", () => {
  converts('RxIf', '<p *rxIf="a$; let a">{{ a }}</p>', '@if (a$ | push; as a) {<p>{{ a }}</p>}');
  converts(
    'RxIf',
    '<p *rxIf="condition$ as condition; else no"></p>',
    '@let condition2 = { value: condition$ } | push; @if (condition2?.value; as condition) {<p></p>}' +
      ' @else if (condition2) {<ng-container *ngTemplateOutlet="no" />}',
  );
  converts(
    'RxIf',
    '<p *rxIf="user">{{ user.name }}</p>',
    '@if (!!user && (user | push)) {<p>{{ user.name }}</p>}',
    'user?: User;',
  );
  converts(
    'RxIf',
    `<p title="*rxIf='b'" *rxIf=a$></p>`,
    `@if (a$ | push) {<p title="*rxIf='b'"></p>}`,
  );
  for (const [condition, members] of [
    ['a > 1'],
    ['!a'],
    ['a && a.length'],
    ['a', 'a?: string | null;'],
    ['a()', 'a = signal(false);'],
  ]) {
    it(`gives no pipe, and no import, to the plain condition ${condition}`, async () => {
      const { changed } = await migrate({
        'a.ts': component('a', 'RxIf', members),
        'a.html': `<p *rxIf="${condition}">{{ a }}</p>`,
      });
      assert.equal(changed['a.html'], `@if (${condition}) {<p>{{ a }}</p>}`);
      assert.match(changed['a.ts'], /imports: \[\]/);
      assert.doesNotMatch(changed['a.ts'], /rx-/);
    });
  }
  for (const [imports, after] of [
    ['CommonModule, RxIf', 'CommonModule, RxPush'],
    ['/* CommonModule */ RxIf', '/* CommonModule */ RxPush, NgTemplateOutlet'],
  ]) {
    it(`imports the outlet for an else only where it is missing: ${imports}`, async () => {
      const files = { 'a.ts': component('a', imports), 'a.html': '<p *rxIf="a$; else no"></p>' };
      assert.ok((await migrate(files)).changed['a.ts'].includes(`imports: [${after}]`));
    });
  }
  lists('RxIf, RxPush', '<p *rxIf="a$ | push; else no"></p>', 'RXF075');
  lists('RxIf', '<p *rxIf="a && (b$ | async)?.c">{{ a.d }}</p>', 'RXF075');
  lists('RxIf', '<x-y><p slot="end" *rxIf="a$; else no"></p></x-y>', 'RXF075');
  lists('RxIf', '<a x-button><x-icon *rxIf="a$; else no" /></a>', 'RXF075');
  lists('RxIf', '<button matButton><x-icon *rxIf="a$; else no" /></button>', 'RXF075');
  lists('RxIf', '<div mat-menu-item><x-icon *rxIf="a$; else no" /></div>', 'RXF075');
  for (const [host, code] of [
    ['span matPrefix'],
    ['div cdkDrag data-open'],
    ['span appBadge', 'RXF075'],
    ['p class="card"', 'RXF075'],
  ]) {
    it(`${code ? 'leaves' : 'converts'} an else in <${host}>`, async () => {
      const { changed, listed } = await migrate({
        'a.ts': component('a', 'RxIf'),
        'a.html': `<${host}><x-spinner *rxIf="a$; else no" /></${host.split(' ')[0]}>`,
        'b.ts': script("@Component({ selector: '[appBadge], p.card', template: '' }) class B {}"),
      });
      assert.deepEqual(listed, code ? [`a.html:1 ${code}`] : []);
      assert.equal(/@else/.test(changed['a.html']), !code);
    });
  }
  lists('RxIf', '<p *rxIf="a$; then yes">unused</p>', 'RXF075');
  lists('RxIf', '<p *rxIf="a &amp;&amp; b$"></p>', 'RXF063');
  lists('RxIf', '<p *rxIf="a$; else no"></p><ng-template #no let-a></ng-template>', 'RXF075');
  lists('RxIf', '<p *rxIf="a$; error: oops"></p>', 'RXF067');
});
