// Runs the examples of the pages on routes, loading and writes, as they are written there, as one app.
import { after, before, describe, it } from 'node:test';
import { launchChromium } from '../../scripts/browser.mjs';
import { testLoading } from './loading.mjs';
import { testRoutes } from './routes.mjs';
import { buildRecipes, visit } from './visit.mjs';
import { Walk } from './walk.mjs';
import { testWrites } from './writes.mjs';

const WALKS = Number(process.env.WALKS ?? 4);
const FIRST_SEED = Number(process.env.PROPERTY_SEED ?? 1);

/** Each test has its own page and server, and mostly waits for frames. */
const TOGETHER = { concurrency: 4 };

const recipes = {};
before(async () => {
  recipes.app = await buildRecipes();
  recipes.browser = await launchChromium();
});
after(async () => {
  await recipes.browser?.close();
  recipes.app?.remove();
});

const open = (t, path) => visit(t, recipes, path);

describe('the page on routes', TOGETHER, () => testRoutes(open));
describe('the page on loading', TOGETHER, () => testLoading(open));
describe('the page on writes', TOGETHER, () => testWrites(open));

describe('a random walk loses nothing, mixes nothing up, and shows each failure', TOGETHER, () => {
  for (let seed = FIRST_SEED; seed < FIRST_SEED + WALKS; seed++) {
    it(`with the seed ${seed}`, async (t) => {
      const walk = new Walk(await open(t, '/'), randomFrom(seed));
      try {
        await walk.run(2);
      } catch (cause) {
        throw new Error(
          `${cause.message}\nafter: ${walk.log.join('; ')}\nscreen: ${JSON.stringify(walk.screen)}`,
          { cause },
        );
      }
    });
  }
});

/** Numbers from 0 up to 1, by a linear congruential generator. */
function randomFrom(seed) {
  let state = Math.imul(seed, 0x9e3779b9);
  return () => (state = (Math.imul(state, 1664525) + 1013904223) >>> 0) / 2 ** 32;
}
