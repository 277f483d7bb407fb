/** What a template may write that the migration cares about: a pipe's or a directive's name. */
export type Name = 'async' | 'ngrxPush' | 'push' | 'ngrxLet' | 'rxLet';

/** Who provides a name. `own` is a pipe or directive of the workspace itself. */
export type Origin = 'angular' | 'ngrx' | 'rx-angular' | 'rx-frame' | 'own';

/** The name that takes each name's place. */
export const SUCCESSOR = {
  async: 'push',
  ngrxPush: 'push',
  push: 'push',
  ngrxLet: 'rxLet',
  rxLet: 'rxLet',
} as const satisfies Record<Name, Name>;

export type Successor = (typeof SUCCESSOR)[Name];

export const NAMES = Object.keys(SUCCESSOR) as Name[];

/** The class of rx-frame behind each successor. */
export const CLASS_OF: Record<Successor, string> = { push: 'RxPush', rxLet: 'RxLet' };

/** What the packages' classes provide, by `module#export`. */
export const PROVIDERS: Partial<Record<string, { name: Name; origin: Origin }>> = {
  '@angular/common#AsyncPipe': { name: 'async', origin: 'angular' },
  '@ngrx/component#PushPipe': { name: 'ngrxPush', origin: 'ngrx' },
  '@ngrx/component#LetDirective': { name: 'ngrxLet', origin: 'ngrx' },
  '@rx-angular/template/push#RxPush': { name: 'push', origin: 'rx-angular' },
  '@rx-angular/template/let#RxLet': { name: 'rxLet', origin: 'rx-angular' },
  'rx-frame#RxPush': { name: 'push', origin: 'rx-frame' },
  'rx-frame#RxLet': { name: 'rxLet', origin: 'rx-frame' },
};

export function isName(text: string): text is Name {
  return Object.hasOwn(SUCCESSOR, text);
}

/** The names that a template might use, judged without parsing it. */
export function namesIn(template: string): Name[] {
  return NAMES.filter((name) => template.includes(name));
}
