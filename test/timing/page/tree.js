// Turns a generated tree into components, either with `async` and `toSignal` or with our bindings.
import * as ng from '@angular/core';
import { toSignal } from '@angular/core/rxjs-interop';
import { bindHost, bindSignal } from 'rx-frame';
import { component, EAGER, ON_PUSH } from './app.js';

const HOOKS = [
  'ngOnChanges',
  'ngOnInit',
  'ngDoCheck',
  'ngAfterContentChecked',
  'ngAfterViewChecked',
];

/** The root component of `tree`. `store` has the sources, and collects the live components. */
export function compileTree(tree, store, isOurs) {
  const pipe = isOurs ? 'push' : 'async';
  const hasOthers = isOurs && tree.only !== 'push';
  let variables = 0;
  let children = 0;

  /** An expression for the value of a source. The last source can be swapped, and has no signal. */
  const read = (source, how, scope) => {
    if (source === 2 || tree.hasNoSignals || !how.endsWith('Signal'))
      return `(store.source(${source}) | ${pipe})`;
    if (how === 'toSignal') return `store.signals[${source}]()`;
    scope.bound.add(source);
    return `bound[${source}]()`;
  };

  /** Markup that has the value of a source as an expression. */
  const withValue = ({ source, ...node }, scope, body) => {
    const how = tree.only && tree.only !== 'push' ? tree.only : node.how;
    if (how !== 'let' || !hasOthers) return body(read(source, how, scope));
    const name = `v${variables++}`;
    const inputs = `store.source(${source}); let ${name}; initial: null`;
    return `<ng-container *rxLet="${inputs}">${body(name)}</ng-container>`;
  };

  const nodes = {
    text: (node, scope) => withValue(node, scope, (value) => `<b>{{ ${value} }}</b>`),
    bind: ({ source }) =>
      hasOthers
        ? `<b [rxBind]="store.source(${source})"></b>`
        : `<b>{{ store.source(${source}) | ${pipe} }}</b>`,
    // It throws unless the guard around it closes first.
    guarded: (node, scope) =>
      scope.guard === undefined
        ? '<i #row>r</i>'
        : withValue({ ...node, source: scope.guard }, scope, (v) => `<u>{{ nameOf(${v}) }}</u>`),
    row: () => '<i #row>r</i>',
    cells({ how }) {
      const cell = {
        pipe: `<b>{{ cell | ${pipe} }}</b>`,
        let: '<b *rxLet="cell; let value">{{ value }}</b>',
        bind: '<b [rxBind]="cell"></b>',
      };
      return `@for (cell of store.cells; track cell) {${cell[isOurs ? how : 'pipe']}}`;
    },
    guard: (node, scope) =>
      withValue(
        node,
        scope,
        (value) => `@if (${value}) {(${list(node.body, { ...scope, guard: node.source })})}`,
      ),
    loop: (node, scope) =>
      withValue(node, scope, (value) => {
        const body = list(node.body, { ...scope, isRepeated: true });
        return `@for (item of ${value}?.items; track item) {[{{ item }}${body}]}`;
      }),
    switched: (node, scope) => `@if (store.isOn()) {${list(node.body, scope)}}`,
    slot: (_, scope) => (scope.isRepeated || scope.slots.count++ ? '' : '<ng-content />'),
    outlet: () => '<ng-container *ngTemplateOutlet="template" />',
    child(node, scope) {
      const name = `c${children++}`;
      scope.imports.push(compile(node, `x-${name}`, scope.guard));
      const value = node.hasInput ? read(node.source, 'pipe', scope) : 'null';
      return `<ng-template #${name}>${list(node.template, { ...scope, isRepeated: true })}</ng-template>
        <x-${name} [template]="${name}" [value]="${value}">${list(node.content, scope)}</x-${name}>`;
    },
  };
  const list = (body, scope) => body.map((node) => nodes[node.kind](node, scope)).join('');

  function compile({ view, isEager, source = 0 }, selector, guard) {
    const scope = { imports: [], bound: new Set(), slots: { count: 0 }, guard };
    const template = `<button (click)="onClick()"></button>{{ value }}${list(view, scope)}`;
    store.templates.push(
      `${selector}${isEager ? ' (eager)' : ''}: ${template.replace(/\s+/g, ' ')}`,
    );
    const hostSource = source % 2;

    class Generated {
      store = store;
      name = selector;
      detector = ng.inject(ng.ChangeDetectorRef);
      bound = [0, 1].map(
        (each) => scope.bound.has(each) && (hasOthers ? bindSignal : toSignal)(store.source(each)),
      );

      constructor() {
        store.components.add(this);
        // A signal in each host binding would have the parents checked, and hide a missing mark.
        if (tree.only === 'push') this.title = () => null;
        else if (isOurs) bindHost({ 'attr.title': store.source(hostSource) });
        else this.title = toSignal(store.source(hostSource));
      }

      nameOf(value) {
        return value.name;
      }

      ngOnDestroy() {
        store.onHook('ngOnDestroy', selector);
        store.components.delete(this);
      }
    }
    for (const hook of HOOKS) Generated.prototype[hook] = () => store.onHook(hook, selector);

    ng.ViewChildren('row')(Generated.prototype, 'viewRows');
    ng.ContentChildren('row', { descendants: true })(Generated.prototype, 'contentRows');
    return component(
      {
        selector,
        template,
        inputs: ['template', 'value'],
        imports: scope.imports,
        changeDetection: isEager ? EAGER : ON_PUSH,
        host: hasOthers ? {} : { '[attr.title]': 'title()' },
      },
      Generated,
    );
  }

  return compile(tree, 'x-root');
}
