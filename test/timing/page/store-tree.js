// Turns a generated tree into components that read one store, with `async` or with our bindings.
// Each read of a row or a user throws unless it agrees with the condition, index or key around it.
import * as ng from '@angular/core';
import { toSignal } from '@angular/core/rxjs-interop';
import { bindSignal, RxPace } from 'rx-frame';
import { component, EAGER, ON_PUSH } from './app.js';

export function compileStoreTree({ tree, pace }, store, isOurs) {
  const pipe = isOurs ? 'push' : 'async';
  let names = 0;

  /** Markup that has a part of the store as an expression. */
  const read = (key, how, scope, body) => {
    const stream = `store.streams.${key}`;
    if (how === 'signal') return body(`store.signal().${key}`);
    if (how === 'field') return body(`store.field.${key}`);
    if (how === 'bindSignal') return scope.bound.add(key) && body(`bound.${key}()`);
    const name = `v${names++}`;
    if (how === '@let') return `@let ${name} = ${stream} | ${pipe}; ${body(name)}`;
    if (how === 'pipe' || !isOurs) return body(`(${stream} | ${pipe})`);
    return `<ng-container *rxLet="${stream}; let ${name}">${body(name)}</ng-container>`;
  };

  /** Reads a name. No check follows a change of a field, so a field's is read but not shown. */
  const nameIn = (key, path, how, scope) =>
    read(key, how, scope, (value) => `<b>{{ nameOf(${value}${path}, ${how !== 'field'}) }}</b>`);

  /** The same, in place or in a child component that is given the index or the key. */
  const nameAt = (key, at, { inner, isInChild, isEager }, scope) => {
    const render = (where, each) => nameIn(key, where ? `[${where}]` : '', inner, each);
    if (!isInChild) return render(at, scope);
    const tag = child((each) => render(at && 'at', each), { isEager }, scope);
    return `<${tag} [at]="${at || 0}" />`;
  };

  const nodes = {
    compare: (node, scope) =>
      read('count', node.how, scope, (count) => {
        const body = nameAt('list', `${node.limit}`, node, scope) + list(node.body, scope);
        return `<p>@if (${count} > ${node.limit}) {${body}}</p>`;
      }),
    signedIn: (node, scope) =>
      read('user', node.how, scope, (user) => {
        return `@if (${user}) {${nameAt('user', '', node, scope)}${list(node.body, scope)}}`;
      }),
    rows: (node, scope) =>
      read('ids', node.how, scope, (ids) => {
        return `<ul>@for (id of ${ids}; track '#' + id) {<li>${nameAt('byId', 'id', node, scope)}</li>}</ul>`;
      }),
    index: (node, scope) => read('at', node.how, scope, (at) => nameAt('list', at, node, scope)),
    pair: ({ how, inner }, scope) =>
      read('stamp', how, scope, (first) => {
        const name = `v${names++}`;
        const see = (second) => `<i>{{ see(${name}, ${second}) }}</i>`;
        return `@if (${first}; as ${name}) {<p>${read('stamp', inner, scope, see)}</p>}`;
      }),
    // A direct binding goes on writing in a detached view.
    count: (_, scope) =>
      isOurs && !scope.isDetached
        ? '<b [rxBind]="store.streams.count"></b>'
        : `<b>{{ store.streams.count | ${pipe} }}</b>`,
    widget: ({ how }, scope) =>
      read('hasWidget', how, scope, (has) => {
        return `@if (${has}) {<${child(() => '', { throws: true }, scope)} />}`;
      }),
    child: (node, scope) => `<${child((each) => list(node.body, each), node, scope)} />`,
  };
  const list = (body, scope) => body.map((node) => nodes[node.kind](node, scope)).join(' ');

  function child(render, options, scope) {
    const selector = `x-c${names++}`;
    scope.imports.push(compile(render, options, selector, scope));
    return selector;
  }

  function compile(render, { isEager, detaches, throws }, selector, outer) {
    const scope = { imports: [], bound: new Set(), isDetached: detaches || outer?.isDetached };
    const template = render(scope);
    store.templates.push(`${selector}${isEager ? ' (eager)' : ''}: ${template}`);
    const bind = isOurs ? bindSignal : toSignal;

    class Generated {
      store = store;
      detector = ng.inject(ng.ChangeDetectorRef);
      bound = Object.fromEntries([...scope.bound].map((key) => [key, bind(store.streams[key])]));

      nameOf({ name }, isShown) {
        return isShown ? name : '';
      }

      see(first, second) {
        if (first !== second) store.torn.push(`${first.version} and ${second.version}`);
      }

      ngOnInit() {
        if (detaches) store.detectors.add(this.detector);
        if (!throws || store.hasThrown) return;
        store.hasThrown = true;
        throw new Error('once');
      }
    }
    return component(
      {
        selector,
        template,
        inputs: ['at'],
        imports: scope.imports,
        changeDetection: isEager ? EAGER : ON_PUSH,
        hostDirectives: !outer && isOurs && pace === 'rxPace' ? [RxPace] : [],
      },
      Generated,
    );
  }

  const renderRoot = (scope) => {
    const detached = tree.detached.length
      ? nodes.child({ body: tree.detached, detaches: true }, scope)
      : '';
    return `<button (click)="onClick()"></button>{{ store.noise() }} ${list(tree.view, scope)} ${detached}`;
  };
  return compile(renderRoot, tree, 'x-root');
}
