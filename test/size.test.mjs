import assert from 'node:assert/strict';
import { test } from 'node:test';
import { measureSizes, OURS } from '../bench/size.mjs';

/** Gzipped bytes in the smallest app. They sit about 2% above today's sizes, so that growth shows. */
const CEILINGS = { push: 6190, '*rxLet': 12_580, 'all five': 33_070 };

test('an app grows by no more than the ceiling of what it imports', async (t) => {
  for (const [name, bytes] of Object.entries(await measureSizes(OURS))) {
    t.diagnostic(`${name}: ${bytes} bytes`);
    assert.ok(
      bytes > 0 && bytes <= CEILINGS[name],
      `${name} adds ${bytes} bytes, over ${CEILINGS[name]}.`,
    );
  }
});
