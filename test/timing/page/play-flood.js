// Floods a generated tree, and notes what each frame paints and how often it renders.
import { BehaviorSubject } from 'rxjs';
import { endApps, HAS_ZONE } from './app.js';
import { advance, frame, task } from './clock.js';
import { bootTree, createStore, pageOf, valueOf } from './store.js';

/** A flood begins within these. */
const WARM_UP = Array(3).fill({ hot: [1, 1, 1, 1] });
const CELLS = 60;
const CELLS_A_VALUE = 3;

export async function playFlood({ tree, hasManyCells, how, isInZone, isPlain, frames }, isOurs) {
  const store = createStore([1, 1, 1]);
  store.cells = Array.from({ length: hasManyCells ? CELLS : 1 }, () => new BehaviorSubject(0));
  // The bindings of one component class are busy together, so the table and the slow one each have their own.
  const table = { kind: 'child', view: [{ kind: 'cells', how }], content: [], template: [] };
  const slow = {
    ...table,
    source: 1,
    view: [{ kind: how === 'bind' ? how : 'text', source: 1, how }],
  };
  const view = [slow, ...tree.view, { ...table, isEager: tree.isEager }];
  const app = await bootTree({ ...tree, view, hasNoSignals: isPlain }, store, isOurs);
  const run = isInZone ? app.task : task;
  const cells = [...app.element.querySelectorAll('b')].slice(-store.cells.length);
  const readCells = () => cells.map((cell) => cell.textContent);
  const result = { paints: [], frames: [], templates: store.templates };
  let count = 0;

  function emitHot(number) {
    store.source(0).next(valueOf(number, `hot${++count}`));
    for (let each = 0; each < CELLS_A_VALUE; each++)
      store.cells[(count * CELLS_A_VALUE + each) % store.cells.length].next(count);
  }

  async function emitSlow(number) {
    const name = `slow${count}.`;
    await run(() => store.source(1).next(valueOf(number, name)));
    await advance(0);
  }

  await emitSlow(1);
  await app.rest();
  for (const [index, { hot, slow }] of [...WARM_UP, ...frames].entries()) {
    const states = [readCells()];
    for (const [at, number] of hot.entries()) {
      await run(() => emitHot(isPlain ? 1 : number));
      await advance(4);
      states.push(readCells());
      if (!isPlain && index % 4 === 3 && slow.at === at) await emitSlow(slow.value);
      states.push(readCells());
    }
    await frame();
    states.push(readCells());
    result.paints.push(pageOf(app));
    if (index < WARM_UP.length) continue;
    result.frames.push({
      renders: new Set(states.map(String)).size - 1,
      hasTicks: HAS_ZONE && isInZone,
    });
  }
  await app.rest();
  return { ...result, isStable: app.isStable, errors: endApps() };
}
