// Runs the examples of the manual's pages on tasks, as they are written there, as one app.
import { describe, it } from 'node:test';
import { blocksOf } from '../kit/manual.mjs';
import { testLoading } from './loading.mjs';
import { testQuery } from './query.mjs';
import { testRoutes } from './routes.mjs';
import { readScreen } from './screen.mjs';
import { Backend } from './server.mjs';
import { testSigningOut } from './signing-out.mjs';
import { SEEDS, TOGETHER, useApp } from './visit.mjs';
import { Walk } from './walk.mjs';
import { testWrites } from './writes.mjs';

const PAGES = ['routes', 'loading', 'writes', 'signing-out', 'error-light', 'recipes'].map(
  (name) => `docs/${name}.md`,
);

const examples = PAGES.flatMap(blocksOf).filter(({ language }) => language === 'ts');
const files = {
  ...Object.fromEntries(examples.map(({ name, code }) => [name, code])),
  manual: examples.map(({ name }) => `export * from './${name}';`).join('\n'),
};
const open = useApp('app', { files, Backend, readScreen });

describe('the page on routes', TOGETHER, () => testRoutes(open));
describe('the page on loading', TOGETHER, () => testLoading(open));
describe('the page on writes', TOGETHER, () => testWrites(open));
describe('the page on signing out', TOGETHER, () => testSigningOut(open));
describe('the recipe for TanStack Query', TOGETHER, () => testQuery(open));

describe('a random walk loses nothing, mixes nothing up, and shows each failure', TOGETHER, () => {
  for (const seed of SEEDS)
    it(`with the seed ${seed}`, async (t) => new Walk(await open(t, '/'), seed).run(2));
});
