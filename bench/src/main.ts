import { ApplicationRef, PendingTasks, type Injector } from '@angular/core';
import { bootstrapApplication } from '@angular/platform-browser';
import { BehaviorSubject, Subject } from 'rxjs';
import { lastDetector } from './contenders';
import { featureSteps } from './features/steps';
import type { FeedOrder } from './feed.worker';
import { heavy } from './heavy';
import { BenchPage, rows } from './page';
import { noteEmission, waits, watchPaints } from './paint-watch';
import { seededCells } from './random';
import { settings } from './settings';
import { inMessage, inTask } from './tasks';
import { keyDelays, startTyping } from './typing';

const host = document.querySelector<HTMLElement>('bench-page')!;
host.hidden = !settings.has('layout');
host.className = settings.get('layout') ?? '';

const worker = new Worker(new URL('./feed.worker', import.meta.url), { type: 'module' });
let cells: Subject<number>[] = [];
let expected = new Int32Array();
let count = 0;
let injector: Injector;

function send(cell: number): void {
  noteEmission(cell);
  cells[cell].next((expected[cell] = ++count));
}

/** The steps that the driver calls. Those that run in a task give the time at which they began. */
const bench = {
  ...featureSteps(() => injector),
  heavy,
  startTyping,
  keyDelays: () => keyDelays,
  watchPaints,
  waits: () => waits,

  /** Makes the cells. Under a boundary they start empty, so that it has to wait for each. */
  prepare(total: number): void {
    const create = (): Subject<number> =>
      settings.has('suspense') ? new Subject() : new BehaviorSubject(0);
    cells = Array.from({ length: total }, create);
    expected = new Int32Array(total);
  },

  mount: (components: number) =>
    inTask(() => {
      const size = cells.length / components;
      rows.set(Array.from({ length: components }, (_, i) => cells.slice(i * size, (i + 1) * size)));
    }),

  updateAll: () => inTask(() => cells.forEach((_, cell) => send(cell))),

  destroy: () => inTask(() => rows.set([])),

  /** Mounts and destroys all the cells, so many times. */
  async remount(times: number): Promise<void> {
    for (let turn = 0; turn < times * 2; turn++) {
      await inMessage();
      rows.set(turn % 2 ? [cells] : []);
      injector.get(ApplicationRef).tick();
    }
  },

  /** Checks the cells' component so many times, though nothing has changed. */
  check: (times: number) =>
    inTask(() => {
      const app = injector.get(ApplicationRef);
      for (let turn = 0; turn < times; turn++) {
        lastDetector.markForCheck();
        app.tick();
      }
    }),

  /** Keeps the app unstable from now on, as a request does while it is out. */
  beginRequest: () => void injector.get(PendingTasks).add(),

  burst: (values: number) =>
    inTask(() => {
      const nextCell = seededCells(cells.length);
      for (let n = 0; n < values; n++) send(nextCell());
    }),

  feed: (perSecond: number, batch: number, seconds = 1) =>
    new Promise<void>((resolve) => {
      worker.onmessage = ({ data }: MessageEvent<number | null>) =>
        data === null ? resolve() : send(data);
      worker.postMessage({ cells: cells.length, perSecond, batch, seconds } satisfies FeedOrder);
    }),

  /** How many cells are missing or show something other than their last value. */
  wrongCells(): number {
    const spans = host.querySelectorAll('span');
    const unbound = settings.get('contender') === 'nothing';
    return expected.filter(
      (value, cell) => spans[cell]?.textContent !== String(unbound ? 0 : value),
    ).length;
  },

  busy: () => !!host.querySelector('[aria-busy]'),

  spans: () => host.querySelectorAll('span').length,
};

void bootstrapApplication(BenchPage).then((app) => {
  injector = app.injector;
  Object.assign(globalThis, { bench });
});
