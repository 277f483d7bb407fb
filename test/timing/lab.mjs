// Opens the page in `page/`, on some Angular, in some mode, with some build of the library.
import { join } from 'node:path';
import { build } from 'esbuild';
import { ROOT } from '../kit/app.mjs';
import { openPage } from '../kit/site.mjs';

/** Set TIMING_LIBRARY to run these suites on another build, such as that of a release. */
const LIBRARY = process.env.TIMING_LIBRARY ?? join(ROOT, 'dist');

export const MODES = [
  { name: 'zoneless, in development', zone: false, production: false },
  { name: 'zoneless, in production', zone: false, production: true },
  { name: 'with zone.js, in development', zone: true, production: false },
  { name: 'with zone.js, in production', zone: true, production: true },
];

const ANGULAR = ['animations', 'common', 'compiler', 'core', 'forms', 'platform-browser', 'router'];
const bundles = new Map();

/**
 * @param packages The folder whose `node_modules` has the Angular to use.
 */
export async function openLab(browser, mode, { packages = ROOT } = {}) {
  const key = `${packages} ${mode.zone}`;
  if (!bundles.has(key)) bundles.set(key, await bundle(packages, mode.zone));
  const { page, problems } = await openPage(browser);
  if (mode.production) await page.evaluate(() => (window.ngDevMode = false));
  await page.addScriptTag({ content: bundles.get(key) });
  return { page, problems };
}

async function bundle(packages, hasZone) {
  // An alias is resolved from the working directory, whoever imports it.
  const fromPackages = [...ANGULAR.map((name) => `@angular/${name}`), 'rxjs'];
  const files = ['./clock.js', ...(hasZone ? ['zone.js'] : []), './main.js'];
  const { outputFiles } = await build({
    stdin: {
      contents: files.map((file) => `import '${file}';`).join(''),
      resolveDir: join(import.meta.dirname, 'page'),
    },
    absWorkingDir: packages,
    alias: {
      ...Object.fromEntries(fromPackages.map((name) => [name, name])),
      'rx-frame/conduit': join(LIBRARY, 'fesm2022/rx-frame-conduit.mjs'),
      'rx-frame': join(LIBRARY, 'fesm2022/rx-frame.mjs'),
    },
    // The compiler is imported for its side effects.
    ignoreAnnotations: true,
    bundle: true,
    write: false,
  });
  return outputFiles[0].text;
}
