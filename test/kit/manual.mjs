// The parts of the manual, for the tests that check, compile and run them.
import { readFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { marked } from 'marked';
import { ROOT } from './app.mjs';

/** The Markdown tokens of a page that have this type, such as `link`. */
export function tokensOf(page, type) {
  const tokens = marked.lexer(readFileSync(join(ROOT, page), 'utf8'));
  return marked.walkTokens(tokens, (token) => token).filter((token) => token.type === type);
}

/** The code blocks of a page. One that begins with `// notes.ts` is that module, which others can import. */
export function blocksOf(page) {
  return tokensOf(page, 'code').map(({ lang: language, text: code }, index) => ({
    page,
    language,
    code,
    name: /^\/\/ ([\w-]+)\.ts\n/.exec(code)?.[1] ?? `${basename(page, '.md')}-${index}`,
  }));
}
