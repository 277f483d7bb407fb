// The forms' types, as Angular's compiler sees them in an app that has the packed library.
import { describeTypes } from '../kit/compile.mjs';

const NO_NEXT = /Property 'next' is missing/;
const NOT_ASSIGNABLE = /is not assignable/;

/** Each case is a model for `[rxModel]`, and the error that it must cause, if any. */
const MODELS = [
  ['new Subject<string>()'],
  ['new BehaviorSubject<number | null>(1)'],
  ['new Conduit(true)'],
  ['new Conduit({ a: new Conduit(1) }).inner((outer) => outer.a)'],
  ['undefined as Subject<string> | null | undefined'],
  ["of('a')", NO_NEXT],
  ['new Subject<string>().asObservable()', NO_NEXT],
  ['Conduit.derived({ a: of(1) }, ({ a }) => a)', NO_NEXT],
  ["signal('a')", /is missing .*: next, subscribe/],
  ["'a'", NOT_ASSIGNABLE],
];

/** Each case is a statement, and the error that it must cause, if any. */
const STATEMENTS = [
  ["bindControl(name, new BehaviorSubject(''))"],
  ["bindControl(new FormGroup({ name }), new Conduit({ name: '' }))"],
  ["bindControl(name, of(''))", NO_NEXT],
  ['bindControl(name, new Subject<number>())', NOT_ASSIGNABLE],
  ["bindControl(new FormControl(''), new Subject<string>())", /'null' is not assignable/],
  ['controlValue(name) satisfies Observable<string>'],
  ['controlValue(name) satisfies Observable<number>', /does not satisfy/],
  ['controlValue(new FormGroup({ name })) satisfies Observable<{ name?: string }>'],
];

const HEAD = `
  import { Component, signal } from '@angular/core';
  import { FormControl, FormGroup } from '@angular/forms';
  import { bindControl, controlValue, RxModel } from 'rx-frame';
  import { Conduit } from 'rx-frame/conduit';
  import { BehaviorSubject, of, Subject, type Observable } from 'rxjs';
  const name = new FormControl('', { nonNullable: true });
`;
const inTemplate = (model) => `
  @Component({ imports: [RxModel], template: '<input [rxModel]="model" />' })
  export class Case { model = ${model}; }
`;

describeTypes('[rxModel]', MODELS, (model) => HEAD + inTemplate(model));
describeTypes('the control functions', STATEMENTS, (statement) => HEAD + statement);
