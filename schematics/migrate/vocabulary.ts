/** What a template may write that the migration cares about: a pipe's or a directive's name. */
export type Name = 'async' | 'ngrxPush' | 'push' | 'ngrxLet' | 'rxLet' | 'rxFor' | 'rxIf';

/** Who provides a name. `own` is a pipe or directive of the workspace itself. */
export type Origin = 'angular' | 'ngrx' | 'rx-angular' | 'rx-frame' | 'own';

/** The packages that an app can uninstall once nothing imports them. */
export const PEERS: Partial<Record<Origin, string>> = {
  ngrx: '@ngrx/component',
  'rx-angular': '@rx-angular/template',
};

/** The name that takes each name's place. */
export const SUCCESSOR = {
  async: 'push',
  ngrxPush: 'push',
  push: 'push',
  ngrxLet: 'rxLet',
  rxLet: 'rxLet',
  rxFor: 'push',
  rxIf: 'push',
} as const satisfies Record<Name, Name>;

type Successor = (typeof SUCCESSOR)[Name];

export const NAMES = Object.keys(SUCCESSOR) as Name[];

/** The class of rx-frame behind each successor. */
export const CLASS_OF: Record<Successor, string> = { push: 'RxPush', rxLet: 'RxLet' };

/** Each name that a package provides, with its modules and the classes that do, old names included. */
const PACKAGES: [Name, Origin, modules: string[], classes: string[]][] = [
  ['async', 'angular', ['@angular/common'], ['AsyncPipe']],
  ['ngrxPush', 'ngrx', ['@ngrx/component'], ['PushPipe', 'PushModule']],
  ['ngrxLet', 'ngrx', ['@ngrx/component'], ['LetDirective', 'LetModule']],
  ['push', 'rx-angular', inRxAngular('push'), ['RxPush', 'PushPipe', 'PushModule']],
  ['rxLet', 'rx-angular', inRxAngular('let'), ['RxLet', 'LetDirective', 'LetModule']],
  ['rxFor', 'rx-angular', inRxAngular('for'), ['RxFor', 'ForModule']],
  ['rxIf', 'rx-angular', inRxAngular('if'), ['RxIf', 'IfModule']],
  ['push', 'rx-frame', ['rx-frame'], ['RxPush']],
  ['rxLet', 'rx-frame', ['rx-frame'], ['RxLet']],
];

function inRxAngular(entry: string): string[] {
  return ['', `/${entry}`, `/experimental/${entry}`].map((path) => `@rx-angular/template${path}`);
}

/** What the packages' classes provide, by `module#export`. */
export const PROVIDERS: Partial<Record<string, { name: Name; origin: Origin }>> =
  Object.fromEntries(
    PACKAGES.flatMap(([name, origin, modules, classes]) =>
      modules.flatMap((module) => classes.map((each) => [`${module}#${each}`, { name, origin }])),
    ),
  );

/** What shows the `else` template of a converted `*rxIf`. */
export const OUTLET = 'NgTemplateOutlet';

/** The packages' classes that provide it. */
export const OUTLET_PROVIDERS = [
  `@angular/common#${OUTLET}`,
  '@angular/common#CommonModule',
  '@angular/platform-browser#BrowserModule',
];

/** The module of a class that the migration adds to `imports`. */
export function moduleOfClass(name: string): string {
  return name === OUTLET ? '@angular/common' : 'rx-frame';
}

export function isDirective(name: Name): boolean {
  return /(Let|For|If)$/.test(name);
}

export function isName(text: string): text is Name {
  return Object.hasOwn(SUCCESSOR, text);
}

/** The names that a template might use, judged without parsing it. */
export function namesIn(template: string): Name[] {
  return NAMES.filter((name) => template.includes(name));
}

/** The names that some text has as a binding is written, and not merely as a word. */
export function bindingsIn(text: string): Name[] {
  return NAMES.filter((name) =>
    new RegExp(
      isDirective(name)
        ? `[*[\\s]${name}(Of)?\\]?\\s*=\\s*["']`
        : `(?<!\\|)(\\||;)\\s*${name}(?![\\w$(])`,
    ).test(text),
  );
}
