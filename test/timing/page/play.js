// Plays a generated script on a generated tree, and notes what can be seen at each point.
import * as ng from '@angular/core';
import { endApps } from './app.js';
import { advance, frame, task } from './clock.js';
import { bootTree, createStore, pageOf, valueOf } from './store.js';

/**
 * Gives a list of `{ step, point, seen }`, and the errors. With `keepsQueriesFresh`, Angular has no
 * cause of its own to leave a query stale: each rest and each change of a signal checks every
 * component, and no template reads a stream through a signal.
 */
export async function play({ tree, firsts, steps, keepsQueriesFresh }, isOurs) {
  const store = createStore(firsts);
  const app = await bootTree({ ...tree, hasNoSignals: keepsQueriesFresh }, store, isOurs);
  const { injector } = app.ref;
  const log = [];
  const overtaken = [];
  let step = -1;
  let stepsDone = 0;

  const queries = () =>
    [...store.components]
      .map(
        ({ name, viewRows, contentRows }) => `${name}:${viewRows?.length}/${contentRows?.length}`,
      )
      .sort();
  const note = (point, seen = pageOf(app)) => log.push({ step, point, seen });
  // If another step comes in between, `[rxBind]` may show its value sooner than `async`, which is allowed.
  const noteLater = (point) => {
    const from = stepsDone;
    return () => {
      if (tree.only !== 'push' && from !== stepsDone) overtaken.push(from);
      else log.push({ step, point, seen: pageOf(app), from });
    };
  };
  const markAll = () => store.components.forEach(({ detector }) => detector.markForCheck());
  const noteRest = async () => {
    note('rest');
    note('work', store.trace.splice(0).join(' '));
    note('queries', String(queries()));
    note('subscribers', String(store.subjects.map(({ observed }) => observed)));
    note('stability', app.isStable);
    if (!keepsQueriesFresh) return;
    await app.task(markAll).then(app.rest);
    note('checked queries', String(queries()));
  };

  const acts = {
    emit: ({ source, value }) => ng.untracked(() => store.source(source)).next(valueOf(value)),
    swap: ({ first }) => store.swap(first),
    switch: () => store.isOn.update((isOn) => !isOn),
  };
  const sequels = {
    nothing() {},
    detectChanges() {
      app.root.injector.get(ng.ChangeDetectorRef).detectChanges();
      // That call does not reach the root's own host bindings, where `bindHost` has no such limit.
      note('detectChanges', app.text());
    },
    tick() {
      app.ref.tick();
      note('tick');
    },
    afterNextRender: () => ng.afterNextRender(noteLater('afterNextRender'), { injector }),
    setTimeout: () => setTimeout(noteLater('setTimeout')),
  };
  const inHook = (hook) => (work, healAsync) => {
    const names = [...store.components].map(({ name }) => name).sort();
    const target = names[step % names.length];
    const run = () => {
      store.inHook = () => {};
      work();
    };
    store.inHook = (name, selector) => name === hook && selector === target && run();
    return app.click(() => {}).then(() => ((store.inHook = () => {}), healAsync()));
  };
  const places = {
    click: app.click,
    timer: app.task,
    outsideZone: task,
    microtask: (work) => app.click(() => void Promise.resolve().then(work)),
    afterRender: (work) => app.click(() => ng.afterNextRender(work, { injector })),
    ngDoCheck: inHook('ngDoCheck'),
    ngAfterContentChecked: inHook('ngAfterContentChecked'),
    ngAfterViewChecked: inHook('ngAfterViewChecked'),
  };

  await noteRest();
  for (const { place, does, sequel, pause } of steps) {
    step++;
    const emitted = new Set();
    const work = () => {
      stepsDone++;
      for (const act of does) acts[act.kind](act);
      if (keepsQueriesFresh && does.some(({ kind }) => kind !== 'emit')) markAll();
      for (const { source } of does) emitted.add(source);
      sequels[sequel]();
    };
    // `async` loses a value that a hook emits after the pipe was read, so it is given it again.
    const healAsync = () =>
      app.task(() => {
        // That checks components again, which may mend a query, so both runs get such a check.
        markAll();
        for (const source of isOurs ? [] : emitted) {
          const last = does.findLast((act) => act.source === source);
          acts.emit(last);
        }
      });
    await places[place](work, healAsync);
    if (pause === 'none') continue;
    if (pause !== 'frameFirst') await advance(0);
    await frame();
    note('paint');
    await advance(0);
    if (pause !== 'rest') continue;
    await app.rest();
    await noteRest();
  }

  step++;
  await app.rest();
  await noteRest();
  // Destruction, with a value on its way.
  await app.task(() => {
    acts.emit({ source: 0, value: 9 });
    app.ref.destroy();
  });
  await app.rest();
  note('subscribers', String(store.subjects.map(({ observed }) => observed)));
  return { log, overtaken, errors: endApps(), templates: store.templates };
}
