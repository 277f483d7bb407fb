// Each folder of schematics/fixtures holds `before`, the files of it that change as `after`, and
// the output.
import assert from 'node:assert/strict';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, it } from 'node:test';
import { FIXTURES, migrate, readFolder } from './run.mjs';

const SAVED_AS = {
  'as it is': (text) => text,
  'with a byte-order mark and CRLF': (text) => `\uFEFF${text.replaceAll('\n', '\r\n')}`,
  'with CR alone': (text) => text.replaceAll('\n', '\r'),
  'with tabs and no last line end': (text) =>
    text.replace(/^( {2})+/gm, (indent) => '\t'.repeat(indent.length / 2)).trimEnd(),
};

for (const name of readdirSync(FIXTURES).filter((folder) => folder !== 'app')) {
  describe(`the ${name} fixture`, () => {
    const before = readFolder(join(FIXTURES, name, 'before'));
    const after = readFolder(join(FIXTURES, name, 'after'));
    const output = readFileSync(join(FIXTURES, name, 'output.txt'), 'utf8');

    for (const [how, save] of Object.entries(SAVED_AS)) {
      it(`is converted byte for byte when saved ${how}`, async () => {
        const saved = (files) =>
          Object.fromEntries(Object.entries(files).map(([path, text]) => [path, save(text)]));
        const result = await migrate(saved(before));
        assert.deepEqual(result.changed, saved(after));
        assert.equal(result.output, output);
      });
    }

    it('is not changed by a second run', async () => {
      const result = await migrate({ ...before, ...after });
      assert.deepEqual(result.changed, {});
      assert.match(result.output, /^Converted no bindings\.$/m);
    });
  });
}
