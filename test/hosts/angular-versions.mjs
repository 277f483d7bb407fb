import { manifest } from '../kit/app.mjs';

const own = manifest.devDependencies;

/** The versions of each major that CI runs. The newest is the one that the library is built on. */
export const ANGULAR = {
  20: { framework: '20.3.34', build: '20.3.42', cli: '20.3.42', typescript: '5.9.3' },
  21: { framework: '21.2.28', build: '21.2.31', cli: '21.2.31', typescript: '5.9.3' },
  22: {
    framework: own['@angular/core'],
    build: own['@angular/build'],
    cli: own['@angular/cli'],
    typescript: own.typescript,
  },
};

/** The dependencies of a new app on one of those versions. */
export function appDependencies({ framework, build, cli, typescript }) {
  const packages = ['common', 'compiler', 'compiler-cli', 'core', 'forms', 'platform-browser'];
  return {
    ...Object.fromEntries(packages.map((name) => [`@angular/${name}`, framework])),
    '@angular/build': build,
    '@angular/cli': cli,
    rxjs: own.rxjs,
    typescript,
  };
}
