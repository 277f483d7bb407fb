import assert from 'node:assert/strict';
import { test } from 'node:test';
import { measureSizes, OURS } from '../bench/size.mjs';

/** Gzipped bytes. They sit about 1% above today's sizes, so that growth shows. */
const APPS = {
  'the smallest app': {
    routed: false,
    ceilings: {
      push: 5380,
      '*rxLet': 11_460,
      'all five': 32_990,
      'loadable with push': 14_270,
      action: 10_680,
    },
  },
  'an app with the router': {
    routed: true,
    ceilings: {
      push: 4730,
      '*rxLet': 7650,
      'all five': 29_200,
      'loadable with push': 12_110,
      action: 9920,
    },
  },
};

for (const [app, { routed, ceilings }] of Object.entries(APPS)) {
  test(`${app} grows by no more than the ceiling of what it imports`, async (t) => {
    for (const [name, bytes] of Object.entries(await measureSizes(OURS, { routed }))) {
      t.diagnostic(`${name}: ${bytes} bytes`);
      assert.ok(
        bytes > 0 && bytes <= ceilings[name],
        `${name} adds ${bytes} bytes, over ${ceilings[name]}.`,
      );
    }
  });
}

test('provideRxFrame adds next to nothing to an app that has push', async () => {
  const symbols = [...OURS.push.symbols, 'provideRxFrame'];
  const providers = 'provideRxFrame({ suspense: { delay: 100 }, maxFps: 30 })';
  const { alone, configured } = await measureSizes({
    alone: OURS.push,
    configured: { ...OURS.push, symbols, providers },
  });
  assert.ok(configured > alone && configured - alone < 300, `It adds ${configured - alone} bytes.`);
});
