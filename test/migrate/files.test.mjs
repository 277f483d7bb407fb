import { HostTree } from '@angular-devkit/schematics';
import assert from 'node:assert/strict';
import { describe, it } from 'node:test';
import { migrate as migrateRule } from '../../dist/schematics/migrate/index.js';
import { component, migrate, script } from './run.mjs';

const ASYNC = '{{ a$ | async }}';
const pair = (folder) => ({
  [`${folder}/a.ts`]: component('a', 'AsyncPipe'),
  [`${folder}/a.html`]: ASYNC,
});
const utf16 = (text) => Buffer.from(text, 'utf16le');

describe('a file that cannot be read', () => {
  const code = component('a', 'AsyncPipe');
  for (const [what, path, content, expected] of [
    [
      'a Latin-1 template',
      'a.html',
      Buffer.from(`${ASYNC}\nGröße`, 'latin1'),
      /^a\.html:1: RXF061/m,
    ],
    ['a Latin-1 script', 'a.ts', Buffer.from(`${code}// Größe`, 'latin1'), /^a\.ts:1: RXF061/m],
    ['a UTF-16 template', 'a.html', utf16(`\uFEFF日本${ASYNC}`), /^a\.html:1: RXF061/m],
    ['a big-endian script', 'a.ts', utf16(`\uFEFF${code}`).swap16(), /^a\.ts:1: RXF061/m],
    [
      'broken markup',
      'a.html',
      `${ASYNC}\n</p>`,
      /^a\.html:2: RXF062: .*Unexpected closing tag "p"/m,
    ],
    [
      'a broken expression',
      'a.html',
      '\n{{ a$ | async b }}',
      /^a\.html:2: RXF062: .*Unexpected token 'b'/m,
    ],
    [
      'a broken script',
      'a.ts',
      `${code}const = 1;`,
      /^a\.ts:3: RXF062: .*Variable declaration expected/m,
    ],
    [
      'a missing template',
      'a.ts',
      component('gone', 'AsyncPipe'),
      /^a\.ts:2: RXF063: .*gone\.html/m,
    ],
    [
      'a pipe spelt with an entity',
      'a.html',
      '<p [id]="a$ &#124; async"></p>',
      /^a\.html:1: RXF063/m,
    ],
  ]) {
    it(`names ${what} with the cause, leaves it, and goes on`, async () => {
      const files = { 'a.ts': code, 'a.html': ASYNC, [path]: content, ...pair('good') };
      const { changed, output, listed } = await migrate(files);
      assert.match(output, expected);
      assert.equal(listed.length, 1);
      assert.deepEqual(Object.keys(changed).sort(), ['good/a.html', 'good/a.ts']);
    });
  }

  it('stops the run with its name if it cannot be opened', () => {
    const tree = new HostTree();
    tree.create('locked.ts', '');
    tree.read = () => assert.fail('EACCES');
    const rule = migrateRule({});
    assert.throws(() => rule(tree, {}), /RXF060: locked\.ts cannot be opened/);
  });

  it('still counts as a user of what its NgModule imports', async () => {
    const view = (name) =>
      script(
        `@Component({ standalone: false, template: '${ASYNC}' }) export class ${name} {} // é`,
      );
    const { changed } = await migrate({
      'a.ts': view('A'),
      'b.ts': Buffer.from(view('B'), 'latin1'),
      'm.ts': `import { A } from './a'; import { B } from './b'; ${script('@NgModule({ declarations: [A, B], imports: [AsyncPipe] }) class M {}')}`,
    });
    assert.match(changed['m.ts'], /imports: \[AsyncPipe, RxPush\]/);
  });

  it("keeps a peer's class in a shared list, since it may use that", async () => {
    const { changed, listed } = await migrate({
      'shared.ts': script('export const SHARED = [RxPush];'),
      'a.ts': `import { SHARED } from './shared'; ${component('a', 'SHARED')}`,
      'a.html': '{{ a$ | push }}',
      'b.ts': Buffer.from('// é', 'latin1'),
    });
    assert.deepEqual([changed, listed], [{}, ['a.ts:2 RXF065', 'b.ts:1 RXF061']]);
  });

  it('is listed if it holds settings', async () => {
    const { listed } = await migrate({ 'tsconfig.json': Buffer.from('{} // é', 'latin1') });
    assert.deepEqual(listed, ['tsconfig.json:1 RXF061']);
  });
});

describe('--path', () => {
  const files = { ...pair('src/shop'), ...pair('src/shopping') };
  for (const path of ['src/shop', './src/shop/', 'src\\shop', '/src/shop', 'src/shop/a.ts']) {
    it(`changes only what is at ${path}`, async () => {
      const { changed, listed } = await migrate(files, { path });
      assert.deepEqual(
        [Object.keys(changed).sort(), listed],
        [['src/shop/a.html', 'src/shop/a.ts'], []],
      );
    });
  }

  for (const path of ['src/shpo', '../src/shop']) {
    it(`refuses ${path}`, () =>
      assert.rejects(migrate(files, { path }), /RXF060: --path \S*src\/sh/));
  }

  it('lists a component whose NgModule is outside it', async () => {
    const { changed, listed } = await migrate(
      {
        'shop/a.ts': script(
          `@Component({ standalone: false, template: '${ASYNC}' }) export class A {}`,
        ),
        'm.ts': `import { A } from './shop/a'; ${script('@NgModule({ declarations: [A] }) class M {}')}`,
      },
      { path: 'shop' },
    );
    assert.deepEqual([changed, listed], [{}, ['shop/a.ts:2 RXF065']]);
  });

  it('by default leaves packages, build output and other workspaces alone', async () => {
    const foreign = ['node_modules/x', 'dist', '.angular', 'other'].map(pair);
    const { changed } = await migrate(Object.assign({ 'other/angular.json': '{}' }, ...foreign));
    assert.deepEqual(changed, {});
  });
});

describe('a list of imports keeps its layout and comments', () => {
  for (const [before, after] of [
    ['AsyncPipe, PushPipe', 'RxPush'],
    ['AsyncPipe, PushPipe, A', 'RxPush, A'],
    ['AsyncPipe, A, PushPipe,', 'RxPush, A,'],
    ['\n  AsyncPipe,\n  PushPipe,\n  A\n', '\n  RxPush,\n  A\n'],
    ['\n  AsyncPipe, // one\n  PushPipe\n', '\n  RxPush // one\n'],
    ['AsyncPipe, // one\n  PushPipe', 'RxPush // one\n'],
    ['AsyncPipe, PushPipe /* two */, A', 'RxPush, /* two */ A'],
    ['\n  AsyncPipe\n  , PushPipe\n  , A\n', '\n  RxPush\n  , A\n'],
    ['CommonModule, AsyncPipe, /* last */', 'CommonModule, RxPush, /* last */'],
  ]) {
    it(JSON.stringify(before), async () => {
      const html = before.includes('PushPipe') ? `${ASYNC} {{ a$ | ngrxPush }}` : ASYNC;
      const { changed } = await migrate({ 'a.ts': component('a', before), 'a.html': html });
      assert.equal(/imports: \[([^]*)\], templateUrl/.exec(changed['a.ts'])[1], after);
    });
  }
});
