import { posix } from 'node:path';
import ts from 'typescript';

/** What the resolver may know of a workspace. Its paths start with a slash. */
export interface ResolverHost {
  readonly scripts: ReadonlySet<string>;
  readJson(path: string): string | undefined;
  isPackage(specifier: string): boolean;
}

interface Project {
  readonly options: ts.CompilerOptions;
  readonly found: Map<string, string | undefined>;
}

/** The files that are a project's TypeScript settings, or name them. */
export const SETTINGS_FILES = [
  'angular.json',
  'project.json',
  'tsconfig.json',
  'tsconfig.base.json',
];

/** Resolves imports with TypeScript's resolver, under the settings of the project that has the file. */
export class Resolver {
  readonly #host: ResolverHost;
  readonly #files: ts.ParseConfigHost & ts.ModuleResolutionHost;
  readonly #projects = new Map<string, Project>();
  /** The projects that list each folder in `files` or `include`. */
  readonly #byFolder = new Map<string, Project[]>();
  readonly #extended = new Map<string, ts.ExtendedConfigCacheEntry>();
  readonly #plain = projectOf({});

  /** @param settings The paths of the workspace's `SETTINGS_FILES`. */
  constructor(host: ResolverHost, settings: readonly string[]) {
    this.#host = host;
    const readFile = (path: string): string | undefined =>
      path.endsWith('.json') ? host.readJson(path) : undefined;
    this.#files = {
      useCaseSensitiveFileNames: true,
      readDirectory: () => [],
      readFile,
      fileExists: (path) => host.scripts.has(path) || readFile(path) !== undefined,
    };
    // What the workspace builds with goes before what only an editor reads.
    const isTsConfig = (path: string): boolean => posix.basename(path).startsWith('tsconfig');
    const named = settings
      .filter((path) => !isTsConfig(path))
      .flatMap((path) => tsConfigsIn(this.#parse(path)));
    for (const path of [...named, ...settings.filter(isTsConfig)]) this.#add(posix.join('/', path));
  }

  /** The script that an import in `from` names, if it is one of the workspace's. */
  resolve(specifier: string, from: string): string | undefined {
    for (const project of this.#projectsFor(specifier, from)) {
      const path = this.#resolveIn(project, specifier, from);
      if (path) return path;
    }
    return undefined;
  }

  /** The nearest projects come first. Any other may reach the file through its imports. */
  *#projectsFor(specifier: string, from: string): Iterable<Project> {
    for (let folder = from; folder !== '/';) {
      folder = posix.dirname(folder);
      yield* this.#byFolder.get(folder) ?? [];
    }
    yield this.#plain;
    if (!this.#host.isPackage(specifier)) yield* this.#projects.values();
  }

  #resolveIn({ options, found }: Project, specifier: string, from: string): string | undefined {
    const key = /^[.#]/.test(specifier) ? `${posix.dirname(from)} ${specifier}` : specifier;
    if (!found.has(key)) {
      const { resolvedModule } = ts.resolveModuleName(specifier, from, options, {
        ...this.#files,
        directoryExists: (path) => !path.includes('/node_modules'),
      });
      const path = resolvedModule?.resolvedFileName;
      found.set(key, path && this.#host.scripts.has(path) ? path : undefined);
    }
    return found.get(key);
  }

  #add(path: string): void {
    if (this.#projects.has(path) || !this.#files.fileExists(path)) return;
    const { options, fileNames, wildcardDirectories, projectReferences } =
      ts.parseJsonConfigFileContent(
        this.#parse(path),
        this.#files,
        posix.dirname(path),
        undefined,
        path,
        undefined,
        undefined,
        this.#extended,
      );
    const project = projectOf(options);
    this.#projects.set(path, project);
    for (const reference of projectReferences ?? []) {
      this.#add(ts.resolveProjectReferencePath(reference));
    }
    const folders = [
      ...Object.keys(wildcardDirectories ?? {}),
      ...fileNames.map((name) => posix.dirname(name)),
    ];
    for (const folder of new Set(folders.map((each) => posix.resolve('/', each)))) {
      this.#byFolder.set(folder, [...(this.#byFolder.get(folder) ?? []), project]);
    }
  }

  #parse(path: string): unknown {
    return ts.parseConfigFileTextToJson(path, this.#host.readJson(path) ?? '').config ?? {};
  }
}

/** A bundler's rules accept every import that those for Node do. */
function projectOf(options: ts.CompilerOptions): Project {
  const moduleResolution = ts.ModuleResolutionKind.Bundler;
  return { options: { ...options, moduleResolution }, found: new Map() };
}

/** Every `tsConfig` of the targets and configurations in a workspace's file. */
function tsConfigsIn(value: unknown): string[] {
  if (!value || typeof value !== 'object') return [];
  return Object.entries(value as Record<string, unknown>).flatMap(([key, entry]) =>
    key === 'tsConfig' && typeof entry === 'string' ? entry : tsConfigsIn(entry),
  );
}
