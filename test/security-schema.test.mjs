// Compares our copy of Angular's security schema with the compiler's own, so that an entry that
// Angular adds fails here.
import * as compiler from '@angular/compiler';
import { build } from 'esbuild';
import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { fileURLToPath } from 'node:url';
import { ROOT } from './kit/app.mjs';

const NAMESPACES = {
  '': 'http://www.w3.org/1999/xhtml',
  svg: 'http://www.w3.org/2000/svg',
  math: 'http://www.w3.org/1998/Math/MathML',
};
const registry = new compiler.DomElementSchemaRegistry();
const { SecurityContext } = compiler.core;

const { outputFiles } = await build({
  entryPoints: [join(ROOT, 'src/lib/dom/security.ts')],
  bundle: true,
  write: false,
  format: 'esm',
  logLevel: 'error',
});
const ours = await import(`data:text/javascript,${encodeURIComponent(outputFiles[0].text)}`);

/** Every word that the schema is written with: the compiler does not export the table itself. */
function schemaWords() {
  const source = readFileSync(fileURLToPath(import.meta.resolve('@angular/compiler')), 'utf8');
  const [table] = /^function SECURITY_SCHEMA\(\) \{$.*?^\}/ms.exec(source);
  return [...table.matchAll(/'([\w:-]+)'/g)].map(([, word]) => word);
}

function angularVerdict(namespace, tag, name) {
  if (registry.validateAttribute(name).error) return 'refused';
  const context = registry.securityContext(namespace ? `:${namespace}:${tag}` : tag, name, true);
  return context === SecurityContext.ATTRIBUTE_NO_BINDING ? 'refused' : SecurityContext[context];
}

function ourVerdict(namespace, localName, name) {
  // Angular refuses an animation's values only if it animates a link, so this one does.
  const attributes = [{ name: 'attributeName', value: 'href' }];
  const element = { localName, namespaceURI: NAMESPACES[namespace], attributes };
  if (ours.isForbidden(element, name)) return 'refused';
  return SecurityContext[ours.securityContext(element, name)];
}

const known = registry.allKnownElementNames();
const words = schemaWords();
// These are the compiler's stand-ins for a host whose tag it cannot know; we always know it.
const tags = new Set([...known.map((name) => name.split(':').at(-1)), ...words, 'x-custom']);
tags.delete('unknown');
tags.delete('');
const names = new Set([
  ...known.flatMap((tag) => registry.allKnownAttributesOfElement(tag)),
  ...registry.allKnownEventsOfElement('video').map((event) => `on${event}`),
  ...words,
]);

for (const namespace of Object.keys(NAMESPACES)) {
  test(`every ${namespace || 'html'} element and name is treated as Angular treats it`, () => {
    const differences = [];
    const verdicts = new Set();
    for (const tag of tags) {
      for (const name of [...names].flatMap((each) => [each, each.toUpperCase()])) {
        const [expected, actual] = [angularVerdict, ourVerdict].map((f) => f(namespace, tag, name));
        verdicts.add(expected);
        // We ignore prefixes, and so check a prefixed name wherever Angular checks the bare one.
        const bare = expected === 'NONE' && angularVerdict(namespace, tag, name.split(':').at(-1));
        if (actual !== (bare || expected))
          differences.push(`${tag} ${name}: ${actual}, not ${expected}`);
      }
    }
    assert.deepEqual(differences, []);
    assert.deepEqual([...verdicts].sort(), [
      'HTML',
      'NONE',
      'RESOURCE_URL',
      'STYLE',
      'URL',
      'refused',
    ]);
  });
}
