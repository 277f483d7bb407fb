import assert from 'node:assert/strict';
import { globSync, mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { test } from 'node:test';
import { publint } from 'publint';
import { writeApiReports } from '../scripts/api-report.mjs';
import { manifest, ROOT, run, tarball } from './kit/app.mjs';
import { bundle } from './kit/bundle.mjs';

const read = (...path) => readFileSync(join(...path), 'utf8');

test('the API is the one in api/, and all of it has JSDoc', (t) => {
  const folder = mkdtempSync(join(tmpdir(), 'rx-frame-api-'));
  t.after(() => rmSync(folder, { recursive: true }));
  for (const name of writeApiReports(folder)) {
    const report = read(folder, name);
    assert.equal(
      report,
      read(ROOT, 'api', name),
      `If the change to ${name} is meant, run "npm run api".`,
    );
    const bare = [...report.matchAll(/\(undocumented\)\n(.*)/g)].map(([, line]) => line.trim());
    // The compiler's own statics have no place for a comment.
    assert.deepEqual(
      bare.filter((line) => !line.startsWith('static \u0275')),
      [],
    );
  }
});

test('publint finds nothing in the tarball', async () => {
  const { buffer, byteOffset, length } = readFileSync(await tarball());
  const pack = { tarball: buffer.slice(byteOffset, byteOffset + length) };
  assert.deepEqual((await publint({ pack, strict: true, level: 'warning' })).messages, []);
});

test('the tarball holds only what users need', async () => {
  const files = (await run(`tar -tzf "${await tarball()}"`, ROOT)).trim().split('\n');
  const needed =
    /^package\/(package\.json|(README|CHANGELOG)\.md|LICENSE|dist\/(fesm2022\/.+\.mjs(\.map)?|types\/.+\.d\.ts|schematics\/.+\.js(on)?|eslint\/.+\.(js|d\.ts)))$/;
  assert.deepEqual(
    files.filter((file) => !needed.test(file) || /\.spec\.|spec-kit|fixtures/.test(file)),
    [],
  );
  assert.ok(files.includes('package/dist/fesm2022/rx-frame.mjs'));
});

test('the runtime imports Angular, RxJS and tslib alone, and declares what it imports', () => {
  const declared = Object.keys({ ...manifest.dependencies, ...manifest.peerDependencies });
  // Only the migration and the lint rules need the optional ones.
  const required = declared.filter((name) => !manifest.peerDependenciesMeta[name]?.optional);
  for (const name of required) assert.match(name, /^(@angular\/.+|rxjs|tslib)$/);
  for (const file of globSync('dist/{fesm2022/**/*.mjs,eslint/**/*.js}', { cwd: ROOT })) {
    for (const [, name] of read(ROOT, file).matchAll(
      /^import .* from ['"]((?:@[^/]+\/)?\w[\w-]*)/gm,
    )) {
      assert.ok([...declared, manifest.name].includes(name), `${file} imports ${name}`);
    }
  }
});

test('every entry point resolves under the node, node16 and bundler settings', async () => {
  // Like Angular itself, the package is ESM alone.
  const output = await run(`attw "${await tarball()}" --ignore-rules cjs-resolves-to-esm`, ROOT);
  assert.match(output, /No problems found/);
});

test('an app that does not import rxPace bundles none of it', async () => {
  const paced = /Pacer|Backlog|Budget/;
  const others = 'RxBind, RxErrorLight, RxLet, RxPush, RxSuspense, provideRxFrame';
  assert.match(await bundle(`export { RxPace } from 'rx-frame';`, ROOT), paced);
  assert.doesNotMatch(await bundle(`export { ${others} } from 'rx-frame';`, ROOT), paced);
});
