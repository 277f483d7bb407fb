// The code blocks of the manual, for the tests that compile and run them.
import { readFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { ROOT } from './app.mjs';

/** The fenced blocks of a page. One that begins with `// notes.ts` is that module, which others can import. */
export function blocksOf(page) {
  const text = readFileSync(join(ROOT, page), 'utf8');
  return [...text.matchAll(/^```(\w*)\n(.*?)^```$/gms)].map(([, language, code], index) => ({
    page,
    language,
    code,
    name: /^\/\/ ([\w-]+)\.ts\n/.exec(code)?.[1] ?? `${basename(page, '.md')}-${index}`,
  }));
}
