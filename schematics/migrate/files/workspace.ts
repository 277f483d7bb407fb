import type { DirEntry, Tree } from '@angular-devkit/schematics';
import { posix } from 'node:path';
import ts from 'typescript';
import { MESSAGES } from '../messages.js';
import { decode, type TextFile } from './text-file.js';

interface Config {
  compilerOptions?: { baseUrl?: string; paths?: Record<string, string[]> };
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

  readonly #files = new Map<string, TextFile>();
  readonly #expansions = new Map<string, string[]>();
  readonly #selected: string;
  readonly #packages: object;
  readonly #aliases: NonNullable<Config['compilerOptions']>;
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
    this.#aliases = { ...base.compilerOptions, ...root.compilerOptions };
    this.#packages = { ...dependencies, ...devDependencies };
  }

  isSelected(path: string): boolean {
    return `${path}/`.startsWith(this.#selected);
  }

  canChange(file: TextFile): boolean {
    return !file.fault && this.isSelected(file.path);
  }

  read(path: string): TextFile | undefined {
    if (!this.#files.has(path) && this.#tree.exists(path)) {
      this.#files.set(path, decode(path, this.#bytesOf(path)));
    }
    return this.#files.get(path);
  }

  /** The script that an import in `from` names, if it is one of the workspace's. */
  resolveImport(specifier: string, from: string): string | undefined {
    const stems = specifier.startsWith('.')
      ? [posix.join(posix.dirname(from), specifier)]
      : this.#expandAliases(specifier);
    return stems
      .flatMap((stem) => [`${stem.replace(/\.[jt]s$/, '')}.ts`, posix.join(stem, 'index.ts')])
      .find((path) => this.scripts.has(path));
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

  #expandAliases(specifier: string): string[] {
    const known = this.#expansions.get(specifier);
    if (known) return known;
    const { baseUrl, paths = {} } = this.#aliases;
    const targets = Object.entries(paths)
      // As in TypeScript, an exact alias wins, and then the longest prefix.
      .map(([alias, places]) => ({ parts: alias.split('*'), places }))
      .sort((a, b) => b.parts[0].length - a.parts[0].length || a.parts.length - b.parts.length)
      .flatMap(({ parts: [head, tail], places }) => {
        if (tail === undefined) return head === specifier ? places : [];
        if (!specifier.startsWith(head) || !specifier.endsWith(tail)) return [];
        const middle = specifier.slice(head.length, specifier.length - tail.length);
        return places.map((place) => place.replace('*', () => middle));
      });
    if (baseUrl !== undefined) targets.push(specifier);
    const stems = targets.map((target) => posix.join('/', baseUrl ?? '', target));
    this.#expansions.set(specifier, stems);
    return stems;
  }

  #collect(folder: DirEntry): void {
    const isRoot = folder.path === '/';
    const names: string[] = folder.subfiles;
    if (!isRoot && names.includes('angular.json')) return; // Another workspace.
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
