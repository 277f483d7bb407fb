// Workspaces as they are after some years: modules, libraries, helpers in specs, old versions.
import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, it } from 'node:test';
import { createApp, ROOT } from '../kit/app.mjs';
import { component, linkPeers, migrate, NO_PEERS, script } from './run.mjs';

const ASYNC = '{{ a$ | async }}';

describe('an Angular that is not supported', () => {
  const files = { 'a.ts': component('a', 'AsyncPipe'), 'a.html': ASYNC };
  const declaring = (range) => ({
    'package.json': JSON.stringify({ dependencies: { '@angular/core': range } }),
  });
  const installed = (version) => ({
    'node_modules/@angular/core/package.json': JSON.stringify({ version }),
  });

  for (const versions of [
    declaring('^17.3.0'),
    declaring('23.0.0'),
    { ...declaring('>=17'), ...installed('19.2.1') },
  ]) {
    it(`stops the migration for ${Object.values(versions)}`, () =>
      assert.rejects(
        migrate({ ...files, ...versions }),
        /RXF074: this workspace is on Angular \d+/,
      ));
  }

  it('is not assumed from an open range', async () =>
    assert.match(
      (await migrate({ ...files, ...declaring('>=17') })).output,
      /Converted 1 binding /,
    ));
});

describe('a template that cannot be rewritten', () => {
  const withTemplate = (metadata, imports = 'CommonModule') => ({
    'a.ts': script(
      `const NAME = 'a'; @Component({ imports: [${imports}], ${metadata} }) class A {}`,
    ),
  });
  for (const metadata of [
    'template: `<p>${NAME}</p>`',
    `template: 'a' + 'b.push(c)'`,
    'template: `${name()}`',
    '',
  ]) {
    it(`is not mentioned if it has no binding: ${metadata}`, async () =>
      assert.equal((await migrate(withTemplate(metadata))).output, 'Converted no bindings.\n'));
  }
  for (const metadata of [
    'template: `${NAME} {{ a$ | async }}`',
    `template: '{{ a$ ' + '| async }}'`,
  ]) {
    it(`is listed if it has one: ${metadata}`, async () =>
      assert.deepEqual((await migrate(withTemplate(metadata))).listed, ['a.ts:2 RXF063']));
  }
});

describe('a helper in a spec', () => {
  const host = `@Component({ imports: [AsyncPipe], template: '${ASYNC}' }) class Host {}`;
  for (const helper of [
    `const make = (type, template) => TestBed.overrideComponent(type, { set: { template } }); make(Host, '${ASYNC}');`,
    `const make = (set) => TestBed.overrideComponent(Host, { set }); make({ template: '${ASYNC}' });`,
    `const make = (change) => TestBed.overrideComponent(Host, change); make({ set: { template: '${ASYNC}' } });`,
  ]) {
    it(`keeps its host's imports: ${helper}`, async () => {
      const { changed, listed } = await migrate({ 'a.spec.ts': script(`${host} ${helper}`) });
      assert.deepEqual([changed, listed], [{}, ['a.spec.ts:2 RXF063']]);
    });
  }
});

it('a helper in a file of its own keeps the imports of the host that a spec gives it', async () => {
  const { changed, listed } = await migrate({
    'a.ts': component('a', 'AsyncPipe'),
    'a.html': ASYNC,
    'kit.ts': 'export const show = (bed, type, text) => bed.overrideTemplate(type, text);',
    'a.spec.ts': `import { A } from './a'; import { show } from './kit'; show(bed, A, '${ASYNC}');`,
  });
  assert.deepEqual([changed, listed], [{}, ['a.spec.ts:1 RXF063']]);
});

describe('a spec that overrides a module', () => {
  const module = script(`@Component({ standalone: false, template: '${ASYNC}' }) export class A {}
    @NgModule({ declarations: [A], imports: [CommonModule] }) export class M {}`);
  const spec = (change) => `import { A, M } from './m'; TestBed.overrideModule(M, ${change});`;
  const after = async (change) =>
    (await migrate({ 'm.ts': module, 'm.spec.ts': spec(change) })).changed['m.spec.ts'];

  it('gets the pipe where it sets the imports', async () =>
    assert.match(await after('{ set: { imports: [] } }'), /set: \{ imports: \[RxPush\] \}/));
  for (const change of ['{ remove: { declarations: [A] } }', '{ set: { declarations: [A] } }']) {
    it(`is left alone where it does not: ${change}`, async () =>
      assert.equal(await after(change), undefined));
  }
});

it('nothing is said of code that cannot be rewritten and shows no binding', async () => {
  const { output } = await migrate({
    'generator/a.ts': script('@Component({}) export class <%= name %> {}'),
    'b.ts': script(`@Component({ template: '<p>push</div>' }) class B {}`),
    'c.ts':
      script(`@Component({ standalone: false, template: \`<p>\${Names.First}</p>\` }) class C {}
      @NgModule({ imports: [PushPipe], exports: [PushPipe] }) class Shared {}
      @NgModule({ declarations: [C], imports: [Shared] }) class M {}`),
  });
  assert.equal(output, 'Converted no bindings.\n');
});

it('a template file of two components is counted once', async () => {
  const files = {
    'a.ts': component('a', 'AsyncPipe'),
    'b.ts': component('a', 'AsyncPipe'),
    'a.html': ASYNC,
  };
  assert.match((await migrate(files)).output, /Converted 1 binding \(1 async\) in 2 components/);
});

it("RxAngular's classes are converted under their old names", async () => {
  const { changed } = await migrate({
    'a.ts': `import { Component } from '@angular/core';
      import { LetDirective } from '@rx-angular/template/let';
      import { PushModule } from '@rx-angular/template/push';
      @Component({ imports: [LetDirective, PushModule], template: '<p *rxLet="a$">{{ b$ | push }}</p>' }) class A {}`,
  });
  assert.match(changed['a.ts'], /imports: \[RxLet, RxPush\]/);
  assert.doesNotMatch(changed['a.ts'], /rx-angular/);
});

it('a list of imports that a function gives is followed', async () => {
  const { changed, listed } = await migrate({
    'kit.ts': script('export function kit() { return [RxPush]; }'),
    'a.ts': `import { kit } from './kit'; ${component('a', '...kit()')}`,
    'a.html': '{{ a$ | push }}',
  });
  assert.deepEqual([Object.keys(changed), listed], [['kit.ts'], []]);
  assert.match(changed['kit.ts'], /import \{ RxPush \} from 'rx-frame'/);
});

it("a library keeps RxAngular's pipe for an app that imports it from its build", async () => {
  const { changed, listed } = await migrate({
    'tsconfig.json': JSON.stringify({ compilerOptions: { paths: { ui: ['./dist/ui'] } } }),
    'ui.ts': script(`@Component({ standalone: false, template: '{{ a$ | push }}' }) class B {}
      @NgModule({ declarations: [B], imports: [RxPush], exports: [RxPush] }) export class Ui {}`),
    'a.ts': `import { Ui } from 'ui'; ${component('a', 'Ui')}`,
    'a.html': `{{ a$ | push: 'low' }}`,
  });
  assert.deepEqual([changed, listed], [{}, ['a.ts:2 RXF064', 'ui.ts:2 RXF065']]);
});

it('a testing module keeps a pipe for a template that a test tool renders in it', async () => {
  const { changed } = await migrate({
    'a.spec.ts':
      script(`@Component({ standalone: false, template: '{{ a$ | ngrxPush }}' }) class A {}
      render('<app-a [b]="b$ | ngrxPush" />', { declarations: [A], imports: [PushPipe] });`),
  });
  assert.match(changed['a.spec.ts'], /imports: \[PushPipe, RxPush\]/);
});

const GROWN = {
  'libs/shared/src/index.ts': `export * from './shared-module';`,
  'libs/shared/src/shared-module.ts': `
    import { CommonModule } from '@angular/common';
    import { NgModule } from '@angular/core';
    import { PushPipe } from '@ngrx/component';
    import { RxFor } from '@rx-angular/template/for';
    import { RxIf } from '@rx-angular/template/if';
    @NgModule({ imports: [PushPipe, RxFor, RxIf], exports: [CommonModule, PushPipe, RxFor, RxIf] })
    export class SharedModule {}`,
  'src/shop.ts': `
    import { Component, Input, NgModule } from '@angular/core';
    import { SharedModule } from '@acme/shared';
    import { of } from 'rxjs';
    @Component({ selector: 'app-name', standalone: false, template: '{{ name }}' })
    export class Name { @Input() name = ''; }
    @Component({
      standalone: false,
      template: '<app-name [name]="title | ngrxPush" /><p *rxFor="let row of rows$; trackBy: byId; strategy: \\'low\\'; let i = index">{{ i }}{{ row.id }}</p>' ,
    })
    export class Shop {
      title = 'Shop';
      rows$ = of([{ id: 1 }]);
      byId(index: number) { return index; }
    }
    @NgModule({ declarations: [Name, Shop], imports: [SharedModule] })
    export class ShopModule {}`,
  'src/user.ts': `
    import { AsyncPipe } from '@angular/common';
    import { Component } from '@angular/core';
    import { RxIf } from '@rx-angular/template/if';
    import { of } from 'rxjs';
    @Component({
      imports: [AsyncPipe, RxIf],
      template: \`<p *rxIf="user$; let user; else out">{{ user.name }} {{ (user$ | async)?.name }}</p><ng-template #out>Sign in</ng-template>\`,
    })
    export class User { user$ = of<{ name: string } | null>(null); }`,
};

it(
  'an app with modules and an aliased library compiles afterwards',
  { skip: NO_PEERS },
  async (t) => {
    const app = await createApp();
    t.after(app.remove);
    linkPeers(app);
    for (const [path, code] of Object.entries(GROWN)) app.write(path, code);
    const tsconfig = JSON.parse(app.read('tsconfig.json'));
    tsconfig.compilerOptions.paths = { '@acme/shared': ['./libs/shared/src/index.ts'] };
    app.write('tsconfig.json', tsconfig);

    const output = await app.run('ng generate rx-frame:migrate');
    assert.match(output, /Converted 4 bindings .* in 2 components/);
    assert.equal(await app.run('ngc -p tsconfig.json --noEmit'), '');
  },
);

it('each schematic has a schema in the build, as Nx runs none without', () => {
  const read = (path) => JSON.parse(readFileSync(join(ROOT, 'dist/schematics', path), 'utf8'));
  for (const { schema } of Object.values(read('collection.json').schematics))
    assert.equal(read(schema).type, 'object');
});

it('an Nx workspace, which has no angular.json, is migrated through its base aliases', async () => {
  const { changed, listed } = await migrate({
    ...GROWN,
    'nx.json': '{}',
    'tsconfig.base.json': JSON.stringify({
      compilerOptions: { paths: { '@acme/shared': ['libs/shared/src/index.ts'] } },
    }),
  });
  assert.deepEqual(Object.keys(changed).sort(), ['src/shop.ts', 'src/user.ts']);
  // One line for each peer.
  assert.deepEqual(listed, Array(2).fill('libs/shared/src/shared-module.ts:7 RXF073'));
});
