import assert from 'node:assert/strict';
import { basename, join } from 'node:path';
import { describe, it } from 'node:test';
import { stripVTControlCharacters } from 'node:util';
import {
  createCompilerHost,
  createProgram,
  formatDiagnostics,
  readConfiguration,
} from '@angular/compiler-cli';
import { createApp } from './app.mjs';

/** The one warning to pass over, so that many cases can share a list of imports. */
const UNUSED_IMPORT = -998113;

/** Compiles each of `modules` against the packed library, and gives the errors of each. */
export async function compile(modules, names = modules.map((_, index) => `case-${index}`)) {
  assert.equal(new Set(names).size, modules.length, 'Each module needs a name of its own');
  const app = await createApp();
  try {
    modules.forEach((code, index) => app.write(`src/${names[index]}.ts`, `${code}\nexport {};\n`));
    const { rootNames, options } = readConfiguration(join(app.folder, 'tsconfig.json'));
    const program = createProgram({ rootNames, options, host: createCompilerHost({ options }) });
    // Unlike `ngc`, this checks the templates even if some TypeScript has errors.
    const diagnostics = [
      ...program.getTsOptionDiagnostics(),
      ...program.getNgOptionDiagnostics(),
      ...program.getTsSyntacticDiagnostics(),
      ...program.getTsSemanticDiagnostics(),
      ...program.getNgSemanticDiagnostics(),
    ];
    const errors = modules.map(() => '');
    for (const each of diagnostics.filter(({ code }) => code !== UNUSED_IMPORT)) {
      const text = stripVTControlCharacters(formatDiagnostics([each]));
      const index = names.indexOf(basename(each.file?.fileName ?? '', '.ts'));
      assert.ok(index >= 0, text);
      errors[index] += text;
    }
    return errors;
  } finally {
    app.remove();
  }
}

const modules = [];
let compiled;

/**
 * A test for each of `cases`: some code, and the error that it must cause, if any. The first test to
 * run compiles the cases of all the suites.
 */
export function describeTypes(title, cases, toModule) {
  const first = modules.length;
  modules.push(...cases.map(([code]) => toModule(code)));
  describe(`the types of ${title}`, () => {
    cases.forEach(([code, expected], index) => {
      it(`${expected ? 'refuse' : 'accept'} ${code}`, async () => {
        const errors = await (compiled ??= compile(modules));
        assert.match(errors[first + index], expected ?? /^$/);
      });
    });
  });
}
