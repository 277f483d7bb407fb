// The types of templates and of the class-side functions, as an app's compiler sees them.
import { describeTypes } from '../kit/compile.mjs';

const NULLABLE = /possibly 'null'|'null' is not assignable/;
const NOT_ASSIGNABLE = /is not assignable/;
const NO_PROPERTY = /does not exist on type/;

const HEAD = `
  import { Component, Directive, input, type EventEmitter, type InputSignal, type ModelSignal, type OutputEmitterRef, type OutputRef, type ResourceRef, type Signal, type WritableSignal } from '@angular/core';
  import * as rx from 'rx-frame';
  import { RxBind, RxErrorLight, RxLet, RxPush, RxSuspense } from 'rx-frame';
  import type { Conduit } from 'rx-frame/conduit';
  import type { BehaviorSubject, InteropObservable, Observable, Subscribable } from 'rxjs';
  export interface User { name: string }
  declare const user$: Observable<User>;
`;

const inTemplate = (template) => `${HEAD}
  @Component({ selector: 'x-list', template: '' })
  export class List { items = input.required<string[]>(); }

  @Component({
    imports: [List, RxBind, RxErrorLight, RxLet, RxPush, RxSuspense],
    template: \`${template}<ng-template #t />\`,
  })
  export class Case<T extends User> {
    user$!: Observable<User>;
    maybe$!: Observable<User> | null | undefined;
    nullable$!: Observable<User | null>;
    generic$!: Observable<T>;
    nameOf = (user: User) => user.name;
    subject!: BehaviorSubject<User>;
    subscribable!: Subscribable<User>;
    conduit!: Conduit<User>;
    promise!: Promise<User>;
    signal!: WritableSignal<User>;
    resource!: ResourceRef<User | undefined>;
    loadable!: rx.Loadable<User>;
    plain!: User;
    model!: ModelSignal<User>;
    input!: InputSignal<User>;
    output!: OutputEmitterRef<User>;
    outputRef!: OutputRef<User>;
    emitter!: EventEmitter<User>;
    interop!: InteropObservable<User>;
    thenable!: PromiseLike<User>;
    optional!: { a: Observable<User>; b?: Observable<User> };
    either!: { a: Observable<User>; b: Observable<User> | null };
    names$!: Observable<string[]>;
    flag$!: Observable<boolean>;
    take(user: User): void {}
    onUser = (user: User): void => {};
    onNumber = (n: number): void => {};
  }
`;

const SOURCES =
  'user$ maybe$ generic$ subject subscribable conduit promise signal resource loadable plain model input output outputRef emitter interop thenable'.split(
    ' ',
  );

describeTypes(
  'templates',
  [
    ...SOURCES.flatMap((source) => [
      [`<p *rxLet="${source}; let user">{{ take(user) }}{{ (${source} | push)?.name }}</p>`],
      [`<p *rxLet="${source}; let user">{{ user.age }}</p>`, NO_PROPERTY],
      [`{{ (${source} | push)?.age }}`, NO_PROPERTY],
    ]),
    ['<p *rxLet="user$ as user">{{ take(user) }}</p>'],
    ['<p *rxLet="user$ as user">{{ user.age }}</p>', NO_PROPERTY],
    ['<p *rxLet="nullable$; let user">{{ user.name }}</p>', NULLABLE],
    ['<p *rxLet="{ a: user$, b: signal }; let both">{{ take(both.a) }}{{ take(both.b) }}</p>'],
    ['<p *rxLet="{ a: user$, b: 1 }; let mixed">{{ take(mixed.a) }}</p>', NOT_ASSIGNABLE],
    ['<p *rxLet="optional; let both">{{ take(both.a) }}{{ both.b?.name }}</p>'],
    ['<p *rxLet="optional; let both">{{ take(both.b) }}</p>', NOT_ASSIGNABLE],
    ['<p *rxLet="either; let both">{{ take(both.a) }}</p>', NOT_ASSIGNABLE],
    ['<p *rxLet="either; let both">{{ both.b?.name }}</p>'],
    ['<p *rxLet="user$; let user; initial: plain">{{ take(user) }}</p>'],
    ['<p *rxLet="user$; let user; initial: null">{{ user?.name }}</p>'],
    ['<p *rxLet="user$; let user; initial: null">{{ user.name }}</p>', NULLABLE],
    ['<x-list *rxLet="names$; let names; initial: []" [items]="names" />'],
    [
      '<p *rxLet="user$; suspense: t; error: t; empty: t; complete: t; keep: true; rendered: onUser"></p>',
    ],
    ['<p *rxLet="user$; rendered: onNumber"></p>', NOT_ASSIGNABLE],
    [`<p *rxLet="user$; strategy: 'soon'"></p>`, NOT_ASSIGNABLE],
    [
      '<button *rxLet="user$; let retry = retry; let failed = failed" [disabled]="!failed" (click)="retry()"></button>',
    ],
    ['<p *rxLet="user$; let x = loading"></p>', NO_PROPERTY],
    ['{{ (user$ | push).name }}', NULLABLE],
    ['<x-list [items]="names$ | push" />', NULLABLE],
    [`<x-list [items]="names$ | push: { strategy: 'idle' }" />`, NULLABLE],
    ['<x-list [items]="names$ | push: { initial: [] }" />'],
    [`<x-list [items]="names$ | push: { initial: [], strategy: 'immediate' }" />`],
    ['<x-list [items]="names$ | push: { initial: 0 }" />', NOT_ASSIGNABLE],
    [`{{ user$ | push: 'soon' }}`, /No overload|not assignable/],
    [`<p [rxBind]="{ text: user$, 'class.on': true }" rxBindStrategy="idle"></p>`],
    ['<p [rxBind]="user$" [rxBindFormat]="nameOf"></p>'],
    ['<p [rxBind]="{ text: maybe$, title: nullable$ }" [rxBindFormat]="nameOf"></p>'],
    ['<p [rxBind]="nullable$" [rxBindFormat]="nameOf"></p>', NOT_ASSIGNABLE],
    ['<p [rxBind]="{ text: 1, title: user$ }" [rxBindFormat]="nameOf"></p>', NOT_ASSIGNABLE],
    ['<p [rxBind]="user$" rxBindStrategy="soon"></p>', NOT_ASSIGNABLE],
    ['<p rxSuspense rxSuspenseKeep rxSuspenseDelay="1" rxErrorLight rxErrorLightHide></p>'],
    ['<p [rxSuspense]="t" [rxErrorLight]="t" [rxSuspenseWhen]="flag$"></p>'],
    ['<p rxSuspense [rxSuspenseWhen]="user$"></p>', NOT_ASSIGNABLE],
    ['<p rxSuspense [rxSuspenseKey]="user$"></p><p rxSuspense rxSuspenseKey="page"></p>'],
    ['<p rxErrorLight [rxSuspenseKey]="1"></p>', /NG8002/],
    ['<p rxSuspense="spinner"></p>', NOT_ASSIGNABLE],
  ],
  inTemplate,
);

describeTypes(
  'the class-side functions',
  [
    ['rx.bindSignal(user$) satisfies Signal<User | undefined>'],
    ['rx.bindSignal(user$) satisfies Signal<User>', /does not satisfy/],
    [`rx.bindSignal(user$, { initial: { name: '' } }) satisfies Signal<User>`],
    [
      'class Store { private n = 1; a = user$ } rx.bindSignal(new Store())()?.a satisfies Observable<User> | undefined',
    ],
    ['rx.bindEffect(user$, (user) => user.name)'],
    ['rx.bindEffect(user$, (user) => user.age)', NO_PROPERTY],
    [
      '@Directive() class A { given = input<User | Observable<User>>(); all = rx.useInput(this.given, () => user$) satisfies Observable<User> }',
    ],
    [
      '@Directive() class A { given = input<User>(); all = rx.useInput(this.given, 1) }',
      NOT_ASSIGNABLE,
    ],
    ['rx.useCallback<[id: string]>().calls satisfies Observable<[string]>'],
    ['rx.useCallback<[id: string]>()(1)', NOT_ASSIGNABLE],
    ['rx.action(() => user$)() satisfies Promise<rx.ActionResult<User>>'],
    ['rx.action((id: string) => user$)(1)', NOT_ASSIGNABLE],
    [
      'declare const list: ResourceRef<User>; rx.action(() => user$, { refresh: [list, rx.loadable(1, () => user$)] })',
    ],
    [`rx.action(() => user$, { concurrency: 'later' })`, NOT_ASSIGNABLE],
    [
      `declare const all: rx.RxRequests; rx.action(() => user$, { concurrency: 'queue', refresh: [all] })`,
    ],
    ['rx.action(() => user$, { handled: (error) => error === 422 })'],
    ['rx.action(() => user$, { handled: true })', NOT_ASSIGNABLE],
    [
      'const [call] = rx.callsOf(rx.action((id: string) => user$))(); call.argument.length; call.latest?.name',
    ],
    ['rx.callsOf(rx.action((id: string) => user$))()[0].argument.age', NO_PROPERTY],
    ['rx.callsOf(rx.action((id: string) => user$))()[0].latest?.age', NO_PROPERTY],
    [
      'rx.pagedSearch(async ({ params }) => ({ items: [params.name] }), { params: user$ }) satisfies rx.PagedSearch<string>',
    ],
    [
      'rx.pagedSearch(async ({ params }) => ({ items: [params.user.name] }), { params: { user: user$ }, remember: 1 })',
    ],
    [
      'rx.pagedSearch(async ({ params }) => ({ items: [params.age] }), { params: user$ })',
      NO_PROPERTY,
    ],
    ['rx.pagedSearch(async ({ params }) => ({ items: [params] }))', NO_PROPERTY],
    [
      'declare const conduit: Conduit<User>; conduit.then({ next: (user) => user.name }); (await conduit).name',
    ],
    [
      `import type { HttpClient } from '@angular/common/http'; declare const http: HttpClient; rx.pagedSearch((request) => http.get<rx.PageAnswer<User>>('', { params: { ...request } }))`,
    ],
    ['rx.pagedSearch<User, number>(async ({ cursor = 0 }) => ({ items: [], next: cursor + 1 }))'],
  ],
  (statement) => HEAD + statement,
);
