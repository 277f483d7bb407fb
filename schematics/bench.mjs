// Times `ng generate rx-frame:migrate` on generated workspaces, from the command's start to its end.
//
//   npm run bench:migrate -- [--prettier] [components...]
import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { cpus, tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { parseArgs } from 'node:util';

const ROOT = dirname(import.meta.dirname);
const NG = join(ROOT, 'node_modules/@angular/cli/bin/ng.js');
const BINDINGS_EACH = 4;
const PER_FOLDER = 50;

const TEMPLATE = `
<h1>{{ title$ | async }}</h1>
@if (user$ | async; as user) {
  <p [class.busy]="busy$ | async">{{ user.name }}</p>
}
@for (item of items$ | async; track item.id) {
  <li>{{ item.label }}</li>
}
`;

/** In turn: standalone with an inline template, with an external one, and declared in an NgModule. */
function componentFiles(index) {
  const metadata = [
    `imports: [AsyncPipe], template: \`${TEMPLATE}\``,
    `imports: [SharedModule], templateUrl: './c${index}.html'`,
    `standalone: false, templateUrl: './c${index}.html'`,
  ][index % 3];
  const code = `import { AsyncPipe } from '@angular/common';
import { Component, inject } from '@angular/core';
import { SharedModule, Store } from '../shared';

@Component({ selector: 'app-c${index}', ${metadata} })
export class C${index} {
  private readonly store = inject(Store);
  readonly title$ = this.store.select('title');
  readonly user$ = this.store.select('user');
  readonly busy$ = this.store.select('busy');
  readonly items$ = this.store.select('items');
}
`;
  return { [`c${index}.ts`]: code, ...(index % 3 > 0 && { [`c${index}.html`]: TEMPLATE }) };
}

/** One NgModule declares a third of all components, so a cost for each pair of them would show. */
function writeWorkspace(folder, size) {
  const write = (path, text) => {
    mkdirSync(dirname(join(folder, path)), { recursive: true });
    writeFileSync(join(folder, path), text);
  };
  const declared = [];
  for (let index = 0; index < size; index++) {
    const feature = `f${Math.floor(index / PER_FOLDER)}`;
    for (const [name, text] of Object.entries(componentFiles(index)))
      write(`src/${feature}/${name}`, text);
    if (index % 3 === 2) declared.push([`C${index}`, `./${feature}/c${index}`]);
  }
  const core = `import { CommonModule } from '@angular/common';\nimport { NgModule } from '@angular/core';`;
  write(
    'src/shared.ts',
    `${core}\n@NgModule({ exports: [CommonModule] })\nexport class SharedModule {}\n`,
  );
  write(
    'src/app.module.ts',
    `${core}\n${declared.map(([name, path]) => `import { ${name} } from '${path}';\n`).join('')}
@NgModule({ declarations: [${declared.map(([name]) => name)}], imports: [CommonModule] })
export class AppModule {}\n`,
  );
  write('angular.json', '{ "version": 1, "cli": { "analytics": false }, "projects": {} }');
}

function time(size, withPrettier) {
  const folder = mkdtempSync(join(tmpdir(), 'rx-frame-bench-'));
  try {
    writeWorkspace(folder, size);
    mkdirSync(join(folder, 'node_modules'));
    const link = (target, name) =>
      symlinkSync(target, join(folder, 'node_modules', name), 'junction');
    link(ROOT, 'rx-frame');
    if (withPrettier) link(join(ROOT, 'node_modules/prettier'), 'prettier');

    const start = performance.now();
    const output = execFileSync(process.execPath, [NG, 'generate', 'rx-frame:migrate'], {
      cwd: folder,
      encoding: 'utf8',
      maxBuffer: Infinity,
    });
    const seconds = (performance.now() - start) / 1000;
    assert.ok(output.includes(`Converted ${size * BINDINGS_EACH} bindings`), output.slice(-1000));
    return seconds;
  } finally {
    rmSync(folder, { recursive: true });
  }
}

const { values, positionals } = parseArgs({
  options: { prettier: { type: 'boolean' } },
  allowPositionals: true,
});
const sizes = positionals.length > 0 ? positionals.map(Number) : [1000, 10_000];
assert.ok(
  sizes.every((size) => Number.isInteger(size) && size > 0),
  'Give whole numbers of components.',
);

console.log(`${cpus().length} × ${cpus()[0].model}, Node ${process.versions.node}`);
for (const size of sizes) {
  const seconds = time(size, values.prettier);
  const each = ((seconds * 1000) / size).toFixed(2);
  console.log(`${size} components: ${seconds.toFixed(1)} s, ${each} ms each`);
}
