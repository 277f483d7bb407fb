import { build } from 'esbuild';

/** The code of rx-frame that a bundler keeps for `contents`, resolved from `folder`. */
export async function bundle(contents, folder) {
  const { outputFiles } = await build({
    stdin: { contents, resolveDir: folder },
    external: ['@angular/*', 'rxjs', 'rxjs/*', 'tslib'],
    bundle: true,
    format: 'esm',
    write: false,
    minifyWhitespace: true,
  });
  return outputFiles[0].text;
}
