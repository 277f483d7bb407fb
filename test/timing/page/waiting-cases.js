// A value that waits, in a flood, under a pace or for idle time, is shown as rightly as with `async`.
import { toSignal } from '@angular/core/rxjs-interop';
import { provideRxFrame, RxPace } from 'rx-frame';
import { BehaviorSubject, map } from 'rxjs';
import { boot, component } from './app.js';
import { advance, settle, task } from './clock.js';
import { flood } from './flood.js';
import { EXPRESSIONS } from './ways.js';

const WAITS = {
  'in a flood': {},
  'under maxFps': { providers: () => [provideRxFrame({ maxFps: 10 })] },
  'under rxPace': { hostDirectives: [RxPace] },
};

const floodWith = (next) => flood({ shown: new Set(), next });

/** A case for each way to wait. `run` gets a function that boots a template in that way. */
function inEachWait(title, expected, run, ways = EXPRESSIONS) {
  const cases = Object.entries(WAITS).map(([wait, { providers, hostDirectives = [] }]) => {
    const start = (way) => (template, fields, imports) =>
      boot(way.host(template, fields, { imports, hostDirectives }), providers?.());
    return [`${title}, ${wait}`, { ways, expected, run: (way) => run(way, start(way)) }];
  });
  return Object.fromEntries(cases);
}

const stateOf = (...ids) => ({ ids, byId: Object.fromEntries(ids.map((id) => [id, { id }])) });

export const WAITING_CASES = {
  'a row that reads a signal of its store goes in a flood': {
    ways: EXPRESSIONS,
    expected: 'a',
    async run({ wrap, host }) {
      const s = new BehaviorSubject(stateOf('a', 'b'));
      const row = host('{{ state().byId[id].id }}', () => ({ state: toSignal(s) }), {
        selector: 'x-row',
        inputs: ['id'],
      });
      const rows = (state) => `@for (id of ${state}.ids; track id) {<x-row [id]="id" />}`;
      const app = await boot(host(wrap('s', rows), { s }, { imports: [row] }));
      await floodWith(() => s.next(stateOf('a', 'b')));
      for (const state of [stateOf('a', 'b'), stateOf('a')]) {
        await task(() => s.next(state));
        await advance(1);
      }
      return app.text();
    },
  },

  ...inEachWait(
    'a price goes on after a widget has thrown once',
    ['lastlast', ['once']],
    async (way, start) => {
      const s = new BehaviorSubject(0);
      let hasThrown = false;
      class Widget {
        ngDoCheck() {
          if (hasThrown || s.value < 30) return;
          hasThrown = true;
          throw new Error('once');
        }
      }
      const widget = component({ selector: 'x-widget', template: '', inputs: ['n'] }, Widget);
      const price = way.host(way.text('s'), { s }, { selector: 'x-price' });
      // Angular forgets the signals that a template had yet to read when it threw.
      const before = way.wrap(
        's',
        (n) => `<x-widget [n]="${way.name === 'bindSignal' ? n : 0}" />`,
      );
      const app = await start(`${before}${way.text('s')}<x-price />`, { s }, [widget, price]);
      await floodWith(() => s.next(s.value + 1));
      await task(() => s.next('last'));
      await settle();
      return [app.text(), app.errors.splice(0)];
    },
  ),

  ...inEachWait(
    'a condition closes before a child inside it has the new value',
    'b',
    async (way, start) => {
      const s = new BehaviorSubject({ kind: 'a', a: { n: 0 } });
      const child = way.host(
        `{{ (s | ${way.name === 'async' ? 'async' : 'push'}).a.n }}`,
        { s },
        { selector: 'x-a' },
      );
      const guard = (x) => `@if (${x}.kind === 'a') {<x-a />} @else {b}`;
      const app = await start(way.wrap('s', guard), { s }, [child]);
      await floodWith(() => s.next({ kind: 'a', a: { n: 1 } }));
      await task(() => s.next({ kind: 'b' }));
      await settle();
      return app.text();
    },
  ),

  ...inEachWait(
    'the same value again has a pipe’s component checked',
    '60',
    async ({ wrap }, start) => {
      const [s, model] = [new BehaviorSubject(true), { count: 0 }];
      const app = await start(
        wrap('s', (on) => `@if (${on}) { {{ model.count }} }`),
        { s, model },
      );
      await floodWith(() => (model.count++, s.next(true)));
      await settle();
      return app.text();
    },
    ['async', 'push'],
  ),

  ...inEachWait('a click selects the row that has just come', '61', async ({ wrap }, start) => {
    const [s, at] = [new BehaviorSubject([{ n: 0 }]), new BehaviorSubject(0)];
    const template = wrap('s', (list) => `<p>${wrap('at', (i) => `{{ ${list}[${i}].n }}`)}</p>`);
    const app = await start(template, { s, at });
    const append = () => s.next([...s.value, { n: s.value.length }]);
    await floodWith(append);
    await task(append);
    await app.click(() => at.next(s.value.length - 1));
    await advance(0);
    return app.text();
  }),

  ...inEachWait(
    'a logout closes its condition just after a cell has turned null',
    'out',
    async (way, start) => {
      const [cell, user] = [new BehaviorSubject(1), new BehaviorSubject({ name: 'Ada' })];
      const child = way.host('{{ user().name }}', () => ({ user: toSignal(user) }), {
        selector: 'x-a',
      });
      const guard = way.wrap('user', (value) => `@if (${value}) {<x-a />} @else {out}`);
      const app = await start(`<p>${way.text('cell')}</p>${guard}`, { cell, user }, [child]);
      await floodWith(() => (cell.next(cell.value + 1), user.next({ name: 'Bo' })));
      for (const source of [cell, user]) {
        await task(() => source.next(null));
        await advance(1);
      }
      return app.text();
    },
    ['async', 'push', '*rxLet'],
  ),

  'an idle row goes with its list, however the slices fall': {
    ways: ['push', '*rxLet'],
    expected: '299',
    async run({ wrap, host }) {
      const ids = Array.from({ length: 300 }, (_, index) => index);
      const s = new BehaviorSubject(stateOf(...ids));
      const [row, list] = [new BehaviorSubject(s.value), s.pipe(map((state) => state.ids))];
      const cell = (state) => `@if (${state}; as now) {<i>{{ now.byId[id].id }}</i>}`;
      const template = wrap(
        'list',
        (each) => `@for (id of ${each}; track id) {${wrap('row', cell)}}`,
      );
      const app = await boot(host(template, { row, list }), [provideRxFrame({ strategy: 'idle' })]);
      // The rows hear first, so they are the oldest in the queue.
      await task(() => (row.next(stateOf(...ids.slice(1))), s.next(row.value)));
      await app.rest();
      return `${app.element.querySelectorAll('i').length}`;
    },
  },
};
