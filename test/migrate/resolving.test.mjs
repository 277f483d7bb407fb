// The migration finds a module as the project's TypeScript settings do, and names all that it leaves.
import assert from 'node:assert/strict';
import { describe, it } from 'node:test';
import { migrate, script } from './run.mjs';

const ASYNC = '{{ a$ | async }}';
const json = JSON.stringify;

/** A component, and a module that declares it through an import from `specifier`. */
const app = (folder, specifier = '@app/card') => ({
  [`${folder}/card.ts`]: script(
    `@Component({ standalone: false, template: '${ASYNC}' }) export class Card {}`,
  ),
  [`${folder}/shop/module.ts`]: `import { Card } from '${specifier}'; ${script(
    '@NgModule({ declarations: [Card], imports: [CommonModule] }) export class Shop {}',
  )}`,
});
const aliases = (folder) => ({ compilerOptions: { paths: { '@app/*': [`${folder}/*`] } } });
const building = (...tsConfigs) =>
  json({
    projects: Object.fromEntries(
      tsConfigs.map((tsConfig) => [tsConfig, { architect: { build: { options: { tsConfig } } } }]),
    ),
  });

async function assertConverted(files, ...folders) {
  const { changed, listed } = await migrate(files);
  const expected = folders.flatMap((folder) => [`${folder}/card.ts`, `${folder}/shop/module.ts`]);
  assert.deepEqual([Object.keys(changed).sort(), listed], [expected, []]);
}

describe('an import is followed', () => {
  const cases = {
    references: {
      'tsconfig.json': json({ files: [], references: [{ path: './tsconfig.app.json' }] }),
      'tsconfig.app.json': json({ ...aliases('./src'), include: ['src/**/*.ts'] }),
    },
    "the workspace's tsConfig": {
      'angular.json': building('config/build.json'),
      'config/build.json': json({ ...aliases('../src'), files: ['../src/main.ts'] }),
    },
    "an Nx project's tsConfig": {
      'src/project.json': json({ targets: { build: { options: { tsConfig: 'src/app.json' } } } }),
      'src/app.json': json(aliases('.')),
    },
    'a list of extends, with comments': {
      'tsconfig.json': '{ "extends": ["./config/strict", "./config/paths"], /* ours */ }',
      'config/strict.json': '{}',
      'config/paths.json': json(aliases('../src')),
    },
    'a package that is extended': {
      'tsconfig.json': json({ extends: 'acme/tsconfig.json', compilerOptions: { baseUrl: '.' } }),
      'node_modules/acme/tsconfig.json': json(aliases('src')),
    },
    'the settings of an app that lies elsewhere': {
      'apps/a/tsconfig.json': json(aliases('../../src')),
    },
    'settings that refer to each other': {
      'tsconfig.json': json({ references: [{ path: './src' }], extends: './tsconfig.json' }),
      'src/tsconfig.json': json({ ...aliases('.'), references: [{ path: '..' }] }),
    },
  };
  for (const [name, settings] of Object.entries(cases)) {
    it(`through ${name}`, () => assertConverted({ ...settings, ...app('src') }, 'src'));
  }

  it('from baseUrl', () =>
    assertConverted(
      { 'tsconfig.json': json({ compilerOptions: { baseUrl: 'src' } }), ...app('src', 'card') },
      'src',
    ));

  it("through the package's own imports", () =>
    assertConverted(
      { 'package.json': json({ imports: { '#*': './src/*.ts' } }), ...app('src', '#card') },
      'src',
    ));

  it('to the right place in each of two apps with the same alias', () =>
    assertConverted(
      {
        'angular.json': building('tsconfig.a.json', 'tsconfig.b.json'),
        'tsconfig.a.json': json({ ...aliases('./a'), files: ['a/main.ts'] }),
        'tsconfig.b.json': json({ ...aliases('./b'), include: ['b'] }),
        ...app('a'),
        ...app('b'),
      },
      'a',
      'b',
    ));
});

it('an import that leads nowhere is given as the cause, with the component that it leaves', async () => {
  const { changed, output } = await migrate(app('src'));
  assert.deepEqual(changed, {});
  assert.match(
    output,
    /^src\/shop\/module\.ts:2: RXF066: .*"@app\/card".* It leaves Card in src\/card\.ts\.$/m,
  );
});

it("a spec's helper leaves the host that it is given, and not what the host imports", async () => {
  const { changed, output } = await migrate({
    'card.ts': script(
      `@Component({ imports: [AsyncPipe], template: '${ASYNC}' }) export class Card {}`,
    ),
    'card.spec.ts': `import { Card } from './card'; ${script(`
      @Component({ imports: [AsyncPipe, Card], template: '' }) class Host { card = viewChild(Card); }
      const make = (type, template) => TestBed.overrideTemplate(type, template);
      TestBed.configureTestingModule({ imports: [Card] });
      const card: Card = make(Host, '${ASYNC}').query(By.directive(Card));`)}`,
  });
  assert.deepEqual(Object.keys(changed), ['card.ts']);
  assert.match(output, /RXF063: .* It leaves Host in card\.spec\.ts\.$/m);
});
