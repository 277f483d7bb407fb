// Builds the benchmark's page, and serves it.
import { execFileSync, execSync } from 'node:child_process';
import { appendFileSync, mkdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { ROOT } from '../test/kit/app.mjs';
import { serve } from '../test/kit/site.mjs';

const NO_PACE = `import { Directive, Input } from '@angular/core';
@Directive({ selector: '[rxPace]' }) export class RxPace { @Input() rxPace: unknown; }`;

/** The page, on the library's source as it stands. */
export function currentSite() {
  return buildAndServe('', 'dist/current');
}

/** The same page, on the library's source at a commit. */
export function siteAt(commit) {
  const folder = join(ROOT, '.tmp/against');
  rmSync(folder, { recursive: true, force: true });
  mkdirSync(folder, { recursive: true });
  const archive = execFileSync('git', ['archive', commit, 'src', 'conduit'], {
    cwd: ROOT,
    maxBuffer: 2 ** 28,
  });
  execFileSync('tar', ['-x'], { cwd: folder, input: archive });
  // A commit from before `rxPace` gets an empty one, so that the page compiles.
  const api = join(folder, 'src/public-api.ts');
  if (!readFileSync(api, 'utf8').includes('RxPace')) appendFileSync(api, NO_PACE);
  const paths = {
    'rx-frame': ['./src/public-api.ts'],
    'rx-frame/conduit': ['./conduit/public-api.ts'],
  };
  const tsconfig = {
    extends: '../../bench/tsconfig.json',
    compilerOptions: { paths },
    exclude: ['../../bench/src/features'],
  };
  writeFileSync(join(folder, 'tsconfig.json'), JSON.stringify(tsconfig));
  return buildAndServe('--configuration against', 'dist/against');
}

function buildAndServe(flags, output) {
  const cwd = import.meta.dirname;
  execSync(`ng build ${flags} --output-path ${output}`, {
    cwd,
    stdio: ['ignore', 'ignore', 'inherit'],
  });
  // Cross-origin isolation gives the page a clock fine enough to spend 0.2 ms by, and `Atomics.wait`.
  return serve(join(cwd, output, 'browser'), (_, response, next) => {
    response.setHeader('cross-origin-opener-policy', 'same-origin');
    response.setHeader('cross-origin-embedder-policy', 'require-corp');
    next();
  });
}
