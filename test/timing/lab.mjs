// Opens the page in `page/`, on some Angular, in some mode, with some build of the library.
import { readFileSync } from 'node:fs';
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

/**
 * @param packages The folder whose `node_modules` has the Angular to use.
 * @param alter Rewrites the library's code.
 */
export async function openLab(browser, mode, { packages = ROOT, alter = (code) => code } = {}) {
  const plugin = {
    name: 'lab',
    setup(bundler) {
      bundler.onResolve({ filter: /^rx-frame$/ }, () => ({
        path: join(LIBRARY, 'fesm2022/rx-frame.mjs'),
      }));
      bundler.onResolve({ filter: /^(@angular\/|rxjs)/ }, ({ path, kind, pluginData }) =>
        pluginData ? null : bundler.resolve(path, { kind, resolveDir: packages, pluginData: true }),
      );
      bundler.onLoad({ filter: /dist.fesm2022.*\.mjs$/ }, ({ path }) => ({
        contents: alter(readFileSync(path, 'utf8')),
      }));
    },
  };
  const files = ['./clock.js', ...(mode.zone ? ['zone.js'] : []), './main.js'];
  const { outputFiles } = await build({
    stdin: {
      contents: files.map((file) => `import '${file}';`).join(''),
      resolveDir: join(import.meta.dirname, 'page'),
    },
    define: mode.production ? { ngDevMode: 'false' } : {},
    // The compiler is imported for its side effects.
    ignoreAnnotations: true,
    bundle: true,
    write: false,
    plugins: [plugin],
  });
  const { page, problems } = await openPage(browser);
  await page.addScriptTag({ content: outputFiles[0].text });
  return { page, problems };
}
