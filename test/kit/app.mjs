// Angular apps outside the checkout, with the packed library installed as a user would have it.
import { exec } from 'node:child_process';
import * as fs from 'node:fs';
import { tmpdir } from 'node:os';
import { delimiter, dirname, join } from 'node:path';
import { promisify, stripVTControlCharacters } from 'node:util';

export const ROOT = join(import.meta.dirname, '../..');
export const manifest = JSON.parse(fs.readFileSync(join(ROOT, 'package.json'), 'utf8'));

/** Runs a command and gives its output. A failure's message includes that output. */
export async function run(command, cwd, env = {}) {
  const PATH = [join(cwd, 'node_modules/.bin'), dirname(process.execPath), process.env.PATH];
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
 * With `dependencies`, npm installs those and `library`. Without, the app borrows the checkout's
 * packages and only the tarball is unpacked, which takes no time. `build` adds build options.
 */
export async function createApp({ from, dependencies, library, build = {} } = {}) {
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

  app.write('package.json', {
    private: true,
    dependencies: { ...dependencies, 'rx-frame': library ?? `file:${await tarball()}` },
  });
  app.write('angular.json', workspace(build));
  app.write('tsconfig.json', TSCONFIG);
  app.write('src/index.html', INDEX);
  if (from) fs.cpSync(from, folder, { recursive: true });

  if (dependencies) await app.run('npm install --prefer-offline --no-audit --loglevel=error');
  else await borrowPackages(app);
  return app;
}

async function borrowPackages(app) {
  const modules = join(app.folder, 'node_modules');
  fs.mkdirSync(join(modules, 'rx-frame'), { recursive: true });
  for (const name of fs.readdirSync(join(ROOT, 'node_modules'))) {
    if (name === '.bin' || !name.startsWith('.')) {
      fs.symlinkSync(join(ROOT, 'node_modules', name), join(modules, name), 'junction');
    }
  }
  await app.run(`tar -xzf "${await tarball()}" -C node_modules/rx-frame --strip-components 1`);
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
    cli: { analytics: false, cache: { enabled: false } },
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
