import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { cpSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { after, before, test } from 'node:test';
import { fileURLToPath } from 'node:url';
import { bundle } from './kit/bundle.mjs';

const root = fileURLToPath(new URL('..', import.meta.url));
let project;

before(() => {
  project = mkdtempSync(join(tmpdir(), 'rx-frame-conduit-'));
  // Copies, because Node would follow a link back to the folder that holds Angular.
  const copy = (from, to = from) =>
    cpSync(join(root, from), join(project, to), { recursive: true, dereference: true });
  copy('dist/fesm2022', 'node_modules/rx-frame/dist/fesm2022');
  copy('node_modules/rxjs/package.json');
  copy('node_modules/rxjs/dist/cjs');
  copy('node_modules/tslib');

  // Without "sideEffects", a bundler drops only the code that it can see is free of them.
  const { name, type, exports } = JSON.parse(readFileSync(join(root, 'package.json'), 'utf8'));
  const manifest = JSON.stringify({ name, type, exports });
  writeFileSync(join(project, 'node_modules/rx-frame/package.json'), manifest);
});

after(() => rmSync(project, { recursive: true, force: true }));

test('rx-frame/conduit runs in plain Node with no Angular installed', () => {
  writeFileSync(
    join(project, 'main.mjs'),
    `import { Conduit, Gate } from 'rx-frame/conduit';
    import { map } from 'rxjs';

    const width = new Conduit(2);
    const text = new Conduit();
    width.bind(text, map(String), map(Number));
    const areas = [];
    Conduit.derived({ width }, ({ width }) => width ** 2).subscribe((area) => areas.push(area));
    new Conduit({ text }).inner((form) => form.text).next('3');
    const gate = new Gate();

    console.log(JSON.stringify({
      areas,
      awaited: await width,
      blocked: gate.run(() => gate.run(() => 0)) === Gate.BLOCKED,
      angular: await import('@angular/core').then(() => 'found', (error) => error.code),
    }));`,
  );
  const output = execFileSync(process.execPath, ['main.mjs'], { cwd: project, encoding: 'utf8' });
  assert.deepEqual(JSON.parse(output), {
    areas: [4, 9],
    awaited: 3,
    blocked: true,
    angular: 'ERR_MODULE_NOT_FOUND',
  });
});

test('a bundle that takes only Gate holds no conduit', async () => {
  const code = await bundle(`export { Gate } from 'rx-frame/conduit';`, project);
  assert.match(code, /Gate\.BLOCKED/);
  assert.doesNotMatch(code, /Conduit|Cell|Outbox/);
});

test('a bundle of rx-frame holds conduits only if it takes NgConduit', async () => {
  assert.match(await bundle(`export { NgConduit } from 'rx-frame';`, project), /Conduit\.EMPTY/);
  assert.doesNotMatch(
    await bundle(`import 'rx-frame';`, project),
    /Conduit\.EMPTY|extends Conduit|Outbox|Gate/,
  );
});
