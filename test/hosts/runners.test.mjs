// The manual's specs, and others with a boundary, spies and fake timers, under the runners that emulate the DOM. The library's own specs run under Karma.
import assert from 'node:assert/strict';
import { cpSync, realpathSync, unlinkSync } from 'node:fs';
import { join } from 'node:path';
import { after, before, it } from 'node:test';
import { createApp } from '../kit/app.mjs';
import { blocksOf } from '../kit/manual.mjs';

const RUNNERS = {
  vitest: '5.1.2',
  jsdom: '26.1.0',
  jest: '30.5.2',
  'jest-environment-jsdom': '30.5.2',
  'jest-preset-angular': '17.0.3',
};

let app;
before(async () => {
  app = await createApp({ from: join(import.meta.dirname, 'fixtures/runners'), extras: RUNNERS });
  for (const { name, code } of blocksOf('docs/testing.md'))
    app.write(`src/${name}.spec.ts`, `declare const it: any, expect: any;\n${code}`);
  app.write('src/status.ts', blocksOf('docs/writes.md')[0].code);
  // The builder looks for Vitest from where it really is.
  const builder = join(app.folder, 'node_modules/@angular/build');
  const original = realpathSync(builder);
  unlinkSync(builder);
  cpSync(original, builder, { recursive: true });
});
after(() => app?.remove());

it('specs pass under Vitest, with no set-up', async () => {
  const workspace = JSON.parse(app.read('angular.json'));
  const options = { buildTarget: 'app:build', tsConfig: 'tsconfig.spec.json', watch: false };
  workspace.projects.app.architect.test = { builder: '@angular/build:unit-test', options };
  app.write('angular.json', workspace);
  assert.match(await app.run('ng test'), /Tests\s+7 passed/);
});

it('they pass under Jest, with the preset alone', async () => {
  assert.match(await app.run('jest'), /Tests:\s+7 passed/);
});
