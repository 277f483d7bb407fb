import assert from 'node:assert/strict';
import { before, describe, it } from 'node:test';
import { createApp } from './app.mjs';

/** The one warning to pass over, so that many cases can share a list of imports. */
const UNUSED_IMPORT = /^\S+ - warning NG8113/;

/** Compiles each of `modules` against the packed library, and gives the errors of each. */
export async function compile(modules) {
  const app = await createApp();
  try {
    modules.forEach((code, index) => app.write(`src/case-${index}.ts`, `${code}\nexport {};\n`));
    const output = await app.run('ngc -p tsconfig.json --noEmit').catch(String);
    const errors = output.split(/^(?=src\/case-\d+\.ts)/m);
    assert.ok(!output || errors.some((each) => each.startsWith('src/case-')), output);
    return modules.map((_, index) =>
      errors
        .filter((each) => each.startsWith(`src/case-${index}.ts`) && !UNUSED_IMPORT.test(each))
        .join(''),
    );
  } finally {
    app.remove();
  }
}

/**
 * A test for each of `cases`: some code, and the error that it must cause, if any. Angular checks
 * templates only once the TypeScript is sound, so one suite cannot hold errors of both kinds.
 */
export function describeTypes(title, cases, toModule) {
  describe(`the types of ${title}`, () => {
    let errors;
    before(async () => (errors = await compile(cases.map(([code]) => toModule(code)))));
    cases.forEach(([code, expected], index) => {
      it(`${expected ? 'refuse' : 'accept'} ${code}`, () =>
        assert.match(errors[index], expected ?? /^$/));
    });
  });
}
