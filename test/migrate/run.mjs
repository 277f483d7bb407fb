// Runs the built migration on files in memory.
import { HostTree } from '@angular-devkit/schematics';
import { SchematicTestRunner } from '@angular-devkit/schematics/testing';
import { existsSync, readdirSync, readFileSync, symlinkSync } from 'node:fs';
import { join, relative } from 'node:path';

const ROOT = join(import.meta.dirname, '../..');
export const FIXTURES = join(ROOT, 'schematics/fixtures');

const PEERS = join(ROOT, 'bench/node_modules');
/** Why a test that needs the peers' packages is skipped, if it is. */
export const NO_PEERS = !existsSync(PEERS) && 'Run "node scripts/install.mjs bench" for the peers.';

export function linkPeers({ folder }) {
  for (const scope of ['@ngrx', '@rx-angular'])
    symlinkSync(join(PEERS, scope), join(folder, 'node_modules', scope), 'junction');
}

/** Gives the files whose bytes changed, as text, and what was printed. */
export async function migrate(files, options = {}) {
  const runner = new SchematicTestRunner('rx-frame', join(ROOT, 'dist/schematics/collection.json'));
  const lines = [];
  runner.logger.subscribe(({ message }) => lines.push(message));
  const tree = new HostTree();
  for (const [path, content] of Object.entries(files)) tree.create(path, content);

  const result = await runner.runSchematic('migrate', options, tree);
  const changed = {};
  for (const path of result.files.map((file) => file.slice(1))) {
    const bytes = result.read(path);
    if (!bytes.equals(Buffer.from(files[path] ?? ''))) changed[path] = bytes.toString();
  }
  const output = `${lines.join('\n').trim()}\n`;
  const listed = [...output.matchAll(/^(\S+:\d+): (RXF\d+)/gm)].map(
    ([, at, code]) => `${at} ${code}`,
  );
  return { changed, output, listed };
}

/** The text of every file below a folder, by its path from there. */
export function readFolder(folder) {
  const paths = readdirSync(folder, { recursive: true, withFileTypes: true })
    .filter((entry) => entry.isFile())
    .map((entry) => join(entry.parentPath, entry.name));
  return Object.fromEntries(
    paths.map((path) => [relative(folder, path).replaceAll('\\', '/'), readFileSync(path, 'utf8')]),
  );
}

const IMPORTS = {
  AsyncPipe: '@angular/common',
  CommonModule: '@angular/common',
  Component: '@angular/core',
  Directive: '@angular/core',
  NgModule: '@angular/core',
  Pipe: '@angular/core',
  LetDirective: '@ngrx/component',
  PushPipe: '@ngrx/component',
  RxFor: '@rx-angular/template/for',
  RxIf: '@rx-angular/template/if',
  RxLet: '@rx-angular/template/let',
  RxPush: '@rx-angular/template/push',
};

/** `code` on line 2, after a line that imports what it takes from Angular and the peers. */
export function script(code) {
  const used = Object.entries(IMPORTS).filter(([name]) => new RegExp(`\\b${name}\\b`).test(code));
  return `${used.map(([name, from]) => `import { ${name} } from '${from}';`).join(' ')}\n${code}\n`;
}

/** A standalone component whose template is in `NAME.html`. */
export function component(name, imports, members = '') {
  const metadata = `{ imports: [${imports}], templateUrl: './${name}.html' }`;
  return script(`@Component(${metadata}) export class ${name.toUpperCase()} { ${members} }`);
}
