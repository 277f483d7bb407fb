// The sources of a generated tree, and what its components tell the player.
import * as ng from '@angular/core';
import { toSignal } from '@angular/core/rxjs-interop';
import { BehaviorSubject, ReplaySubject } from 'rxjs';
import { boot } from './app.js';
import { compileTree } from './tree.js';

/** 0 is `null`, which closes guards. Any other number is a new object with up to two items. */
export function valueOf(number, name = `n${number}`) {
  return number ? { name, items: [1, 2].slice(number % 3), toString: () => name } : null;
}

export function createStore(firsts) {
  const create = (first) =>
    first === null ? new ReplaySubject(1) : new BehaviorSubject(valueOf(first));
  const subjects = firsts.map(create);
  const swappable = ng.signal(subjects[2]);
  const store = {
    subjects,
    templates: [],
    components: new Set(),
    /** Each tick, lifecycle hook and after-render hook that has run. */
    trace: [],
    isOn: ng.signal(true),
    source: (index) => (index === 2 ? swappable() : subjects[index]),
    swap: (first) => swappable.set(subjects[subjects.push(create(first)) - 1]),
    inHook() {},
    onHook(hook, selector) {
      store.trace.push(`${selector}.${hook}`);
      store.inHook(hook, selector);
    },
  };
  return store;
}

export async function bootTree(tree, store, isOurs) {
  const signals = ng.provideEnvironmentInitializer(() => {
    store.signals = [0, 1].map((index) => toSignal(store.source(index)));
  });
  const app = await boot(compileTree(tree, store, isOurs), [signals]);
  app.ref.afterTick.subscribe(() => store.trace.push('tick'));
  await app.task(() => ng.afterEveryRender(() => store.trace.push('afterRender'), app.ref));
  await app.rest();
  return app;
}

/** All that the page shows. */
export function pageOf(app) {
  const hosts = [app.element, ...app.element.querySelectorAll('[title]')];
  return `${app.text()} | ${hosts.map((host) => host.title).filter(Boolean)}`;
}
