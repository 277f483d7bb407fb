import type { Tree } from '@angular-devkit/schematics';
import { MESSAGES } from './messages.js';

const OLDEST = 20;
const NEWEST = 22;

type Manifest = { version?: string } & Partial<
  Record<'dependencies' | 'devDependencies', Record<string, string>>
>;

/** Throws if the workspace is on an Angular that rx-frame does not support. */
export function assertSupported(tree: Tree): void {
  const { dependencies, devDependencies } = manifestAt(tree, '/package.json');
  const version =
    manifestAt(tree, '/node_modules/@angular/core/package.json').version ??
    { ...devDependencies, ...dependencies }['@angular/core'];
  // A range such as `>=17` does not tell.
  const major = Number(/^[~^=v]?(\d+)[^|]*$/.exec(version ?? '')?.[1]);
  if (major < OLDEST || major > NEWEST)
    throw new Error(MESSAGES.unsupported(major, OLDEST, NEWEST));
}

function manifestAt(tree: Tree, path: string): Manifest {
  try {
    return tree.readJson(path) as Manifest;
  } catch {
    return {};
  }
}
