import assert from 'node:assert/strict';
import { describe, it } from 'node:test';
import { createApp } from '../kit/app.mjs';
import { component, migrate, script } from './run.mjs';

const ASYNC = '{{ a$ | async }}';
const TRIGGER = '<p *rxLet="a$; nextTrigger: t$"></p>';

const ownPipe = (name) => script(`@Pipe({ name: '${name}' }) export class Own {}`);
const using = (name, from, code) => `import { ${name} } from '${from}'; ${code}`;
const declared = (name, template) =>
  script(`@Component({ standalone: false, template: \`${template}\` }) export class ${name} {}`);
const moduleOf = (imports) =>
  using(
    'A',
    './a',
    using(
      'B',
      './b',
      script(`@NgModule({ declarations: [A, B], imports: [${imports}] }) class M {}`),
    ),
  );

async function assertLeft(files, expected, options) {
  const { changed, listed } = await migrate(files, options);
  assert.deepEqual(listed, expected);
  assert.deepEqual(changed, {});
}

describe('a name that means something else', () => {
  for (const name of ['async', 'push']) {
    it(`leaves a component that has a pipe of its own named ${name}`, async () => {
      const a = using('Own', './own', component('a', 'CommonModule, Own'));
      await assertLeft({ 'own.ts': ownPipe(name), 'a.ts': a, 'a.html': ASYNC }, ['a.ts:2 RXF064']);
    });
  }

  it('finds such a pipe through an alias, a barrel and forRoot()', async () => {
    await assertLeft(
      {
        'tsconfig.json': '{ "compilerOptions": { "paths": { "ui": ["./ui/index.ts"] } } }',
        'ui/own.ts': ownPipe('push'),
        'ui/module.ts': using(
          'Own',
          './own.js',
          script('@NgModule({ exports: [Own] }) export default class M {}'),
        ),
        'ui/index.ts': `export { default as Ui } from './module';`,
        'a.ts': using('Ui', 'ui', component('a', 'AsyncPipe, Ui.forRoot()')),
        'a.html': ASYNC,
      },
      ['a.ts:2 RXF064'],
    );
  });

  it('converts a component that does not import it, and says nothing of one that only uses it', async () => {
    const { changed, listed } = await migrate({
      'own.ts': ownPipe('push'),
      'a.ts': component('a', 'AsyncPipe'),
      'a.html': ASYNC,
      'b.ts': using('Own', './own', component('b', 'Own')),
      'b.html': `{{ list | push: 'low' }}`,
    });
    assert.deepEqual([Object.keys(changed).sort(), listed], [['a.html', 'a.ts'], []]);
  });

  it('leaves a component that has an [rxLet] of its own', async () => {
    await assertLeft(
      {
        'own.ts': script(`@Directive({ selector: 'p[rxLet]' }) export class Own {}`),
        'a.ts': using('Own', './own', component('a', 'LetDirective, Own')),
        'a.html': '<p *ngrxLet="a$"></p>',
      },
      ['a.ts:2 RXF064'],
    );
  });

  it("does not shadow a push that a neighbour gets from a package's module", async () => {
    await assertLeft(
      {
        'package.json': '{ "dependencies": { "kit": "1" } }',
        'a.ts': declared('A', ASYNC),
        'b.ts': declared('B', '{{ list | push }}'),
        'm.ts': using('Kit', 'kit', moduleOf('CommonModule, Kit')),
      },
      ['a.ts:2 RXF064'],
    );
  });

  it('minds an import that it cannot follow only where a second meaning exists', async () => {
    const files = { 'a.ts': component('a', 'AsyncPipe, ...extras()'), 'a.html': ASYNC };
    assert.equal((await migrate(files)).changed['a.html'], '{{ a$ | push }}');
    await assertLeft({ ...files, 'own.ts': ownPipe('push') }, ['a.ts:2 RXF064']);
  });
});

describe('an NgModule', () => {
  it('keeps AsyncPipe for a component that stays', async () => {
    const { changed, listed } = await migrate({
      'a.ts': declared('A', ASYNC),
      'b.ts': declared('B', '${HEADER}'),
      'm.ts': moduleOf('AsyncPipe'),
    });
    assert.deepEqual(listed, ['b.ts:2 RXF063']);
    assert.match(changed['m.ts'], /imports: \[AsyncPipe, RxPush\]/);
  });

  it('keeps AsyncPipe for a declaration that it cannot follow', async () => {
    const { changed } = await migrate({
      'a.ts': declared('A', ASYNC),
      'm.ts': moduleOf('AsyncPipe'),
    });
    assert.match(changed['m.ts'], /imports: \[AsyncPipe, RxPush\]/);
  });

  it("moves no component while one needs RxAngular's directive", async () => {
    const files = { 'a.ts': declared('A', '<p *rxLet="a$"></p>'), 'b.ts': declared('B', TRIGGER) };
    await assertLeft({ ...files, 'm.ts': moduleOf('RxLet') }, ['a.ts:2 RXF065', 'b.ts:2 RXF067']);
  });

  it('is needed for a component that is not standalone', async () => {
    await assertLeft({ 'a.ts': declared('A', ASYNC) }, ['a.ts:2 RXF066']);
  });
});

describe('a shared list', () => {
  const sharing = (classes, a, b) => ({
    'shared.ts': script(`export const SHARED = [${classes}];`),
    'a.ts': using('SHARED', './shared', component('a', '...SHARED')),
    'b.ts': using('SHARED', './shared', component('b', 'SHARED')),
    'a.html': a,
    'b.html': b,
  });

  it("holds back async while one component needs RxAngular's push from it", async () => {
    const files = sharing('AsyncPipe, RxPush', ASYNC, `{{ a$ | push: 'noop' }}`);
    await assertLeft(files, ['a.ts:2 RXF065', 'b.html:1 RXF068']);
  });

  it('is not changed for a component outside --path', async () => {
    const files = sharing('RxPush', '{{ a$ | push }}', '{{ a$ | push }}');
    await assertLeft(files, ['a.ts:2 RXF065'], { path: 'a.ts' });
  });

  it('is pointed out once no template needs its @ngrx/component entry', async () => {
    const { changed, listed } = await migrate(sharing('PushPipe', '{{ a$ | ngrxPush }}', ''));
    assert.deepEqual(
      [Object.keys(changed).sort(), listed],
      [['a.html', 'a.ts'], ['shared.ts:2 RXF073']],
    );
  });

  it('may refer to itself', async () => {
    const { changed } = await migrate(sharing('AsyncPipe, ...SHARED', ASYNC, ''));
    assert.equal(changed['a.html'], '{{ a$ | push }}');
  });
});

describe('a template that two components share', () => {
  const files = {
    'a.ts': component('a', 'AsyncPipe'),
    'b.ts': component('a', 'AsyncPipe'),
    'a.html': ASYNC,
  };

  it('is changed once, with the imports of both', async () => {
    const { changed } = await migrate(files);
    assert.equal(changed['a.html'], '{{ a$ | push }}');
    assert.match(changed['a.ts'], /imports: \[RxPush\]/);
    assert.equal(changed['b.ts'], changed['a.ts']);
  });

  it('stays if either has to', async () => {
    const b = using('Own', './own', component('a', 'AsyncPipe, Own'));
    await assertLeft({ ...files, 'b.ts': b, 'own.ts': ownPipe('push') }, [
      'a.ts:2 RXF065',
      'b.ts:2 RXF064',
    ]);
    await assertLeft(files, ['a.ts:2 RXF065'], { path: 'a.ts' });
  });
});

describe('a spec that overrides a component', () => {
  const overriding = (call) => ({
    'a.ts': component('a', 'AsyncPipe'),
    'a.html': ASYNC,
    'a.spec.ts': using('A', './a', script(`TestBed.${call};`)),
  });

  it('gets RxPush in the imports that it sets', async () => {
    const { changed } = await migrate(
      overriding('overrideComponent(A, { set: { imports: [AsyncPipe, Stub] } })'),
    );
    assert.match(changed['a.spec.ts'], /imports: \[RxPush, Stub\]/);
  });

  it('holds the component back if its template needs the old imports', async () => {
    await assertLeft(overriding(`overrideTemplate(A, '${ASYNC}')`), ['a.spec.ts:2 RXF063']);
  });
});

describe('an i18n message under legacy IDs, which depend on its expressions', () => {
  const files = (html) => ({ 'a.ts': component('a', 'AsyncPipe'), 'a.html': html });
  for (const html of [
    `<p i18n>Hello ${ASYNC}</p>`,
    `<p i18n-title title="Hello ${ASYNC}"></p>`,
    '<p i18n="@@count">You have {a$ | async, plural, other {some}}</p>',
  ]) {
    it(`is left: ${html}`, () => assertLeft(files(html), ['a.html:1 RXF072']));
  }

  it('is listed with the IDs that the compiler gives it, and is converted once it has one', async () => {
    const html = (id) => `<p i18n="greeting|${id}">\r\n  Hello,   <b>${ASYNC}</b>\r\n</p>`;
    const { output } = await migrate(files(html('')));
    const [, xliff1, xliff2] = /@@(\w+) for XLIFF 1.2, or @@(\d+) for XLIFF 2/.exec(output);
    const app = await createApp();
    try {
      const imports = "import { of } from 'rxjs'; declare global { const $localize: any }\n";
      app.write('src/a.ts', imports + component('a', 'AsyncPipe', 'a$ = of(1);'));
      app.write('src/a.html', html(''));
      await app.run('ngc');
      assert.ok(app.read('src/a.js').includes(`␟${xliff1}␟${xliff2}:`));
    } finally {
      app.remove();
    }
    assert.match((await migrate(files(html(`@@${xliff1}`)))).changed['a.html'], /push/);
  });

  it('is not asked for a custom ID that an inner ICU message cannot take', async () => {
    const html = '<p i18n="@@count">You have {a$ | async, plural, other {some}}</p>';
    assert.match((await migrate(files(html))).output, /takes no custom ID/);
  });

  it('is converted where the ID stays', async () => {
    const html = `<p i18n="@@hello">${ASYNC}</p><p i18n>Hi <b [id]="a$ | async">you</b></p>`;
    assert.equal((await migrate(files(html))).changed['a.html'], html.replaceAll('async', 'push'));
  });
});
