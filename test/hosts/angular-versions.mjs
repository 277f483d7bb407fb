import { manifest } from '../kit/app.mjs';

const own = manifest.devDependencies;

/** The versions of each major that CI runs. The newest is the checkout's, and is built by its tools. */
export const ANGULAR = {
  20: { framework: '20.3.34', tools: { '@angular/build': '20.3.42', typescript: '5.9.3' } },
  21: { framework: '21.2.28', tools: { '@angular/build': '21.2.31', typescript: '5.9.3' } },
  22: { framework: own['@angular/core'] },
};

/** The dependencies of a new app on one of those versions. */
export function appDependencies({ framework, tools }) {
  const packages = ['common', 'compiler', 'core', 'forms', 'platform-browser'];
  if (tools) packages.push('animations', 'compiler-cli', 'router');
  return {
    ...Object.fromEntries(packages.map((name) => [`@angular/${name}`, framework])),
    ...tools,
    rxjs: own.rxjs,
  };
}
