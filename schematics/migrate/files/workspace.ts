import type { DirEntry, Tree } from '@angular-devkit/schematics';
import { posix } from 'node:path';
import ts from 'typescript';
import { MESSAGES } from '../messages.js';
import { Resolver, SETTINGS_FILES } from './resolver.js';
import { decode, type TextFile } from './text-file.js';

interface Config {
  angularCompilerOptions?: { enableI18nLegacyMessageIdFormat?: boolean };
  dependencies?: object;
  devDependencies?: object;
}

/** The workspace's files and settings. All of it is read, but only `--path` may be changed. */
export class Workspace {
  /** The TypeScript sources, as paths from the root that start with a slash. */
  readonly scripts = new Set<string>();
  /** Whether the IDs of i18n messages depend on the expressions in them: Angular's default. */
  readonly legacyMessageIds: boolean;
  /** The files that have been asked for so far, and are not UTF-8. What they need from others is unknown. */
  readonly undecoded = new Set<TextFile>();

  readonly #files = new Map<string, TextFile>();
  readonly #settings: string[] = [];
  readonly #selected: string;
  readonly #packages: object;
  readonly #resolver: Resolver;
  readonly #tree: Tree;

  constructor(tree: Tree, path = '') {
    this.#tree = tree;
    this.#selected = posix.join('/', path.replaceAll('\\', '/'), '/');
    this.#collect(tree.root);
    const exists =
      tree.exists(this.#selected) || [...this.scripts].some((script) => this.isSelected(script));
    if (path && (!exists || posix.normalize(path).startsWith('..'))) {
      throw new Error(MESSAGES.noSuchPath(path));
    }

    const base = this.#config('/tsconfig.base.json');
    const root = this.#config('/tsconfig.json');
    const { dependencies, devDependencies } = this.#config('/package.json');
    const angular = { ...base.angularCompilerOptions, ...root.angularCompilerOptions };
    this.legacyMessageIds = angular.enableI18nLegacyMessageIdFormat !== false;
    this.#packages = { ...dependencies, ...devDependencies };
    this.#resolver = new Resolver(this, this.#settings);
  }

  isSelected(path: string): boolean {
    return `${path}/`.startsWith(this.#selected);
  }

  canChange(file: TextFile): boolean {
    return !file.fault && this.isSelected(file.path);
  }

  read(path: string): TextFile | undefined {
    if (!this.#files.has(path) && this.#tree.exists(path)) {
      const file = decode(path, this.#bytesOf(path));
      this.#files.set(path, file);
      if (file.fault) this.undecoded.add(file);
    }
    return this.#files.get(path);
  }

  readJson(path: string): string | undefined {
    return this.read(path)?.text;
  }

  /** The script that an import in `from` names, if it is one of the workspace's. */
  resolveImport(specifier: string, from: string): string | undefined {
    return this.#resolver.resolve(specifier, from);
  }

  isPackage(specifier: string): boolean {
    const name = specifier.split('/', specifier.startsWith('@') ? 2 : 1).join('/');
    return /^@(angular|ngrx|rx-angular)\//.test(name) || Object.hasOwn(this.#packages, name);
  }

  /** What such a file needs is unknown, so no decision would be safe. */
  #bytesOf(path: string): Buffer {
    try {
      return this.#tree.read(path)!;
    } catch (cause) {
      throw new Error(MESSAGES.unreadable(path.slice(1)), { cause });
    }
  }

  #collect(folder: DirEntry): void {
    const isRoot = folder.path === '/';
    const names: string[] = folder.subfiles;
    if (!isRoot && names.includes('angular.json')) return; // Another workspace.
    for (const name of SETTINGS_FILES) {
      if (names.includes(name)) this.#settings.push(posix.join(folder.path, name));
    }
    for (const name of names.toSorted()) {
      if (/(?<!\.d)\.ts$/.test(name)) this.scripts.add(posix.join(folder.path, name));
    }
    for (const name of folder.subdirs.toSorted()) {
      const isForeign = /^(\.|node_modules$)/.test(name) || (isRoot && name === 'dist');
      if (!isForeign) this.#collect(folder.dir(name));
    }
  }

  #config(path: string): Config {
    const text = this.read(path)?.text ?? '';
    return (ts.parseConfigFileTextToJson(path, text).config ?? {}) as Config;
  }
}
