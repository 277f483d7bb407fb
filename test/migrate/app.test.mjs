// One app goes through the whole adoption with the real CLI and the packed library, step by step.
import assert from 'node:assert/strict';
import { join } from 'node:path';
import { after, before, describe, it } from 'node:test';
import { createApp, ROOT } from '../kit/app.mjs';
import { FIXTURES, readFolder } from './run.mjs';

describe('an app that adopts rx-frame', () => {
  let app;
  const sources = () => readFolder(join(app.folder, 'src'));
  const changedSince = (old) =>
    Object.entries(sources())
      .filter(([path, text]) => text !== old[path])
      .map(([path]) => path)
      .sort();

  async function assertWorks() {
    assert.doesNotMatch(await app.run('ng build'), /WARNING/);
    // Without a tally file, these specs stay out of the checkout's count.
    assert.match(
      await app.run('ng test', { TALLY_FILE: '', SPEC_FIREFOX: '' }),
      /Executed 3 of 3 SUCCESS/,
    );
  }

  before(async () => {
    app = await createApp({ from: join(FIXTURES, 'app'), build: { optimization: false } });
    const workspace = JSON.parse(app.read('angular.json'));
    workspace.projects.app.architect.test = {
      builder: '@angular/build:karma',
      options: {
        tsConfig: 'tsconfig.spec.json',
        karmaConfig: join(ROOT, 'karma.conf.js'),
        watch: false,
      },
    };
    app.write('angular.json', workspace);
    app.write(
      'src/shop/cart.html',
      `\uFEFF${app.read('src/shop/cart.html').replaceAll('\n', '\r\n')}`,
    );
  });
  after(() => app?.remove());

  it('builds and passes its specs before', assertWorks);

  it('is told by ng add what to do next, and gains no dependency', async () => {
    const manifest = app.read('package.json');
    const output = await app.run('ng add rx-frame --skip-confirmation');
    assert.match(output, /ng generate rx-frame:migrate --dry-run/);
    assert.match(output, /'rx-frame\/eslint'\)\.configs\.recommended/);
    assert.equal(app.read('package.json'), manifest);
    const { dependencies } = JSON.parse(app.read('node_modules/rx-frame/package.json'));
    assert.deepEqual(Object.keys(dependencies), ['tslib']);
  });

  it('sees with --dry-run what would change, the count last, and nothing is written', async () => {
    const old = sources();
    const output = await app.run('ng generate rx-frame:migrate --dry-run');
    assert.match(
      output,
      /UPDATE src\/app\.ts[^]*Converted 5 bindings \(5 async\) in 3 components, changing 6 files/,
    );
    assert.deepEqual(changedSince(old), []);
  });

  it("moves one folder with --path, and the CLI's Prettier leaves no trace", async () => {
    const old = sources();
    await app.run('ng generate rx-frame:migrate --path src/shop');
    assert.deepEqual(changedSince(old), ['shop/cart.html', 'shop/cart.ts']);
    assert.equal(sources()['shop/cart.html'], old['shop/cart.html'].replaceAll('async', 'push'));
  });

  it('moves the rest, and then builds and passes its specs as they are', async () => {
    const output = await app.run('ng generate rx-frame:migrate');
    assert.match(output, /Converted 3 bindings/);
    assert.doesNotMatch(Object.values(sources()).join(), /async/i);
    await assertWorks();
  });

  it('is not changed by a second run', async () => {
    const old = sources();
    assert.match(await app.run('ng generate rx-frame:migrate'), /Converted no bindings/);
    assert.deepEqual(changedSince(old), []);
  });
});
