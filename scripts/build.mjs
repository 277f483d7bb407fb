import { execSync, spawnSync } from 'node:child_process';
import { copyFileSync, globSync, mkdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';

const COMPILED = '.tmp/lib/src';
const OUTPUT = 'dist/fesm2022';

const run = (command) => execSync(command, { stdio: 'inherit' });

/**
 * ng-packagr warns that it replaces our `exports` in its own dist/package.json, which is not
 * published. Everything else that it says is passed on.
 */
function packageLibrary() {
  const { status, stderr } = spawnSync('ng-packagr -p ng-package.json -c tsconfig.lib.json', {
    shell: true,
    stdio: ['inherit', 'inherit', 'pipe'],
    encoding: 'utf8',
  });
  process.stderr.write(stderr.replace(/^.*would be overridden by ng-packagr.*\r?\n/gm, ''));
  if (status !== 0) process.exit(status ?? 1);
}

/**
 * Puts one file for each module in place of the main entry point's bundle. An app's builder splits
 * code by file, so with a bundle, all that a lazy route uses would land in the app's first chunk.
 */
function unbundle() {
  rmSync('.tmp/lib', { recursive: true, force: true });
  run('ngc -p tsconfig.lib.json --sourceMap --inlineSources');
  for (const path of globSync('{directives,pipes,lib}/**/*.js', { cwd: COMPILED })) {
    const target = join(OUTPUT, path.replace(/js$/, 'mjs'));
    write(target, compiled(path).replace(/(?<=sourceMappingURL=).*/, `${basename(target)}.map`));
    copyFileSync(join(COMPILED, `${path}.map`), `${target}.map`);
  }
  // The builder takes all that a named re-export reaches into the importer's chunk, and passes over
  // an `export *` that is not used. So each name is re-exported by a file of its own.
  const entry = compiled('public-api.js')
    .match(/^export .*/gm)
    .map((line) => {
      const file = `exports/${basename(/'(.*)'/.exec(line)[1])}`;
      write(join(OUTPUT, file), `${line.replace('./', '../')}\n`);
      return `export * from './${file}';\n`;
    });
  write(join(OUTPUT, 'rx-frame.mjs'), entry.join(''));
  rmSync(join(OUTPUT, 'rx-frame.mjs.map'));
}

/** A compiled module, whose imports name their files as Node needs. */
function compiled(path) {
  const code = readFileSync(join(COMPILED, path), 'utf8');
  return code.replace(/^((?:import|export) .*from ['"]\.[^'"]*)/gm, '$1.mjs');
}

function write(path, text) {
  mkdirSync(dirname(path), { recursive: true });
  writeFileSync(path, text);
}

packageLibrary();
unbundle();
run('tsc -p schematics');
run('tsc -p eslint');
