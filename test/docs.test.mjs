import assert from 'node:assert/strict';
import { existsSync, globSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { test } from 'node:test';
import { slug } from 'github-slugger';
import { ROOT } from './kit/app.mjs';
import { compile } from './kit/compile.mjs';
import { blocksOf, tokensOf } from './kit/manual.mjs';

const read = (path) => readFileSync(join(ROOT, path), 'utf8');
const pages = [
  'README.md',
  'CONTRIBUTING.md',
  'CHANGELOG.md',
  ...globSync('docs/*.md', { cwd: ROOT }),
];

const anchorsOf = (page) => tokensOf(page, 'heading').map(({ text }) => slug(text));

const SPEC_GLOBALS = '/// <reference types="jasmine" />\n';

test('every example compiles under strictTemplates', async () => {
  const blocks = pages.flatMap(blocksOf);
  // A block in any other language could be an example that escapes the compiler.
  const known = ['ts', 'sh', 'text', 'diff', 'json', 'css'];
  assert.deepEqual(
    blocks.filter(({ language }) => !known.includes(language)),
    [],
  );

  const examples = blocks.filter(({ language }) => language === 'ts');
  assert.ok(examples.length > pages.length);
  const errors = await compile(
    examples.map(({ code }) => SPEC_GLOBALS + code),
    examples.map(({ name }) => name),
  );
  const failures = errors.flatMap((error, index) =>
    error ? `${examples[index].page}: ${error}` : [],
  );
  assert.deepEqual(failures, []);
});

test('every link leads somewhere, and the README lists every page', () => {
  for (const page of pages) {
    const links = ['link', 'image'].flatMap((type) => tokensOf(page, type));
    for (const { href } of links.filter(({ href }) => !URL.canParse(href))) {
      const [path, anchor] = href.split('#');
      const target = path ? join(dirname(page), path) : page;
      assert.ok(existsSync(join(ROOT, target)), `${page} links to ${path}`);
      if (anchor)
        assert.ok(anchorsOf(target).includes(anchor), `${page} links to ${path}#${anchor}`);
    }
    if (page !== 'README.md') assert.ok(read('README.md').includes(`(${page})`), page);
  }
});

test('the page of messages has every code in the source, and no other', () => {
  const codes = (text) => [...new Set(text.match(/RXF\d{3}/g))].sort();
  const exclude = (path) => /\.spec\.ts$|fixtures/.test(path);
  const sources = globSync('{src,conduit,testing,schematics}/**/*.ts', { cwd: ROOT, exclude });
  const rows = read('docs/messages.md').match(/^- RXF\d{3}/gm);
  assert.deepEqual(codes(rows.join()), codes(sources.map(read).join()));
});
