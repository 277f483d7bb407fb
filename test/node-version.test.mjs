import assert from 'node:assert/strict';
import { createRequire } from 'node:module';
import { test } from 'node:test';
import { suitsAngular } from '../scripts/packages.mjs';

test("the machine's own Node is used exactly where the Angular CLI accepts it", () => {
  const ofCli = createRequire(import.meta.resolve('@angular/cli/package.json'));
  const { engines } = ofCli('./package.json');
  for (let major = 18; major <= 28; major++) {
    for (const rest of ['0.0', '14.9', '15.0', '22.2', '22.3', '23.0']) {
      const version = `${major}.${rest}`;
      assert.equal(
        suitsAngular(version),
        ofCli('semver').satisfies(version, engines.node),
        version,
      );
    }
  }
});
