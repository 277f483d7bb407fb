// Angular apps outside the checkout, with the packed library installed as a user would have it.
import { exec } from 'node:child_process';
import * as fs from 'node:fs';
import { tmpdir } from 'node:os';
import { delimiter, dirname, join } from 'node:path';
import { promisify, stripVTControlCharacters } from 'node:util';

export const ROOT = join(import.meta.dirname, '../..');
export const manifest = JSON.parse(fs.readFileSync(join(ROOT, 'package.json'), 'utf8'));

const INSTALL = 'npm install --prefer-offline --no-audit --no-fund --loglevel=error';
const TOOLS = /^(@angular\/(build|cli|compiler-cli)|typescript)$/;

/** Runs a command and gives its output. A failure's message includes that output. */
export async function run(command, cwd, env = {}) {
  const bins = [cwd, ROOT].map((folder) => join(folder, 'node_modules/.bin'));
  const PATH = [...bins, dirname(process.execPath), process.env.PATH];
  const options = {
    cwd,
    maxBuffer: 2 ** 26,
    env: { ...process.env, PATH: PATH.join(delimiter), NG_CLI_ANALYTICS: 'false', ...env },
  };
  try {
    const { stdout, stderr } = await promisify(exec)(command, options);
    return stripVTControlCharacters(stdout + stderr);
  } catch (error) {
    error.message = stripVTControlCharacters(`${error.message}\n${error.stdout}`);
    throw error;
  }
}

/** The path of the library's tarball, packed again if the build is newer. */
export async function tarball() {
  const path = join(ROOT, `.tmp/${manifest.name}-${manifest.version}.tgz`);
  const built = fs.statSync(join(ROOT, 'dist/fesm2022/rx-frame.mjs')).mtimeMs;
  if (!(fs.statSync(path, { throwIfNoEntry: false })?.mtimeMs > built)) {
    fs.mkdirSync(dirname(path), { recursive: true });
    await run('npm pack --silent --ignore-scripts --pack-destination .tmp', ROOT);
  }
  return path;
}

/**
 * Makes an app in a temporary folder, from the defaults below and the files of `from`.
 *
 * The app borrows the checkout's packages, and only the tarball is unpacked, which takes no time.
 * npm installs any `extras` beside them. With `dependencies`, npm installs those and the tarball, and
 * checks their peers; the app then borrows only the tools that it lacks. `build` adds build options.
 */
export async function createApp({ from, dependencies, extras, build = {} } = {}) {
  const folder = fs.realpathSync(fs.mkdtempSync(join(tmpdir(), 'rx-frame-app-')));
  const app = {
    folder,
    output: join(folder, 'dist/browser'),
    run: (command, env) => run(command, folder, env),
    read: (path) => fs.readFileSync(join(folder, path), 'utf8'),
    write(path, content) {
      fs.mkdirSync(dirname(join(folder, path)), { recursive: true });
      const text = typeof content === 'string' ? content : JSON.stringify(content, null, 2);
      fs.writeFileSync(join(folder, path), text);
    },
    remove: () => fs.rmSync(folder, { recursive: true, force: true }),
  };

  const library = await tarball();
  app.write('package.json', {
    private: true,
    dependencies: extras ?? { ...dependencies, 'rx-frame': `file:${library}` },
  });
  app.write('angular.json', workspace(build));
  app.write('tsconfig.json', TSCONFIG);
  app.write('src/index.html', INDEX);
  if (from) fs.cpSync(from, folder, { recursive: true });

  if (dependencies) await app.run(INSTALL);
  if (extras) await app.run(`${INSTALL} --legacy-peer-deps`);
  borrow(join(ROOT, 'node_modules'), join(folder, 'node_modules'), dependencies ? TOOLS : /./);
  if (!dependencies) {
    fs.mkdirSync(join(folder, 'node_modules/rx-frame'));
    await app.run(`tar -xzf "${library}" -C node_modules/rx-frame --strip-components 1`);
  }
  return app;
}

/** Links each package of `from` that `to` lacks and whose name matches. */
function borrow(from, to, wanted) {
  for (const name of fs.globSync(['[!@]*', '@*/*'], { cwd: from })) {
    if (!wanted.test(name.replace('\\', '/')) || fs.existsSync(join(to, name))) continue;
    fs.mkdirSync(dirname(join(to, name)), { recursive: true });
    fs.symlinkSync(join(from, name), join(to, name), 'junction');
  }
}

function workspace(build) {
  const options = {
    browser: 'src/main.ts',
    index: 'src/index.html',
    tsConfig: 'tsconfig.json',
    outputPath: 'dist',
    progress: false,
    ...build,
  };
  const architect = { build: { builder: '@angular/build:application', options } };
  return {
    version: 1,
    cli: { analytics: false, cache: { environment: 'all' } },
    projects: { app: { projectType: 'application', root: '', sourceRoot: 'src', architect } },
  };
}

const TSCONFIG = {
  compilerOptions: {
    strict: true,
    skipLibCheck: true,
    isolatedModules: true,
    experimentalDecorators: true,
    importHelpers: true,
    target: 'ES2022',
    module: 'preserve',
    types: [],
  },
  angularCompilerOptions: { strictTemplates: true },
  include: ['src/**/*.ts'],
  exclude: ['src/**/*.spec.ts'],
};

const INDEX = `<!doctype html>
<html lang="en">
  <head><meta charset="utf-8"><title>App</title><base href="/"><link rel="icon" href="data:,"></head>
  <body><app-root></app-root></body>
</html>
`;
