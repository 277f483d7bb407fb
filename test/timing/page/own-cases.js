// What our bindings promise beyond `async`: the throttle, and going on after errors.
import * as ng from '@angular/core';
import { bindSignal, provideRxFrame } from 'rx-frame';
import { BehaviorSubject, Observable, of, throwError } from 'rxjs';
import { boot, EAGER } from './app.js';
import { advance, frame, task } from './clock.js';
import { OURS } from './ways.js';

const FRAMES = 12;

/** A source of objects that count how often they are turned into text. */
function counted() {
  const shown = new Set();
  let last = 0;
  const make = (number) => ({ toString: () => (shown.add(number), `${number}`) });
  const source = new BehaviorSubject(make(last));
  return { source, shown, next: () => source.next(make(++last)), last: () => last };
}

/** Sends four values a frame, each in a task, and gives how many were shown in each frame. */
async function flood(feed, { beside = () => {}, afterEach = () => {} } = {}) {
  const counts = [];
  for (let each = 0; each < FRAMES + 2; each++) {
    feed.shown.clear();
    for (let value = 0; value < 4; value++) {
      await task(() => (feed.next(), beside(each, value)));
      await advance(4);
      afterEach();
    }
    await frame();
    counts.push(feed.shown.size);
  }
  // The first value does not wait, and the second frame is the first of the flood.
  return counts.slice(2);
}

const eachFrame = (count) => Array(FRAMES).fill(count);

export const OWN_CASES = {
  'a flooded binding renders once a frame, and ends on the last value': {
    ways: OURS,
    expected: [eachFrame(1), true],
    async run({ text, host }) {
      const feed = counted();
      const app = await boot(host(text('s'), { s: feed.source }));
      return [await flood(feed), app.text() === `${feed.last()}`];
    },
  },

  'it renders twice a frame when a signal ticks the app for each value': {
    ways: OURS,
    expected: eachFrame(2),
    async run({ text, host }) {
      const feed = counted();
      const other = ng.signal(0);
      await boot(host(`${text('s')} {{ other() }}`, { s: feed.source, other }));
      return flood(feed, { beside: () => other.update((count) => count + 1) });
    },
  },

  'it renders every other frame under a maxFps of half the rate': {
    ways: OURS,
    expected: FRAMES / 2,
    async run({ text, host }) {
      const feed = counted();
      const other = ng.signal(0);
      const root = host(`${text('s')} {{ other() }}`, { s: feed.source, other });
      await boot(root, [provideRxFrame({ maxFps: 1000 / 32 })]);
      const counts = await flood(feed, { beside: () => other.update((count) => count + 1) });
      return counts.reduce((sum, count) => sum + count);
    },
  },

  'a flood checks no ancestor and no sibling': {
    ways: ['push', '*rxLet', '[rxBind]'],
    expected: 0,
    async run({ text, host }) {
      const feed = counted();
      let checks = 0;
      const fields = { s: feed.source, count: () => void checks++ };
      const imports = [
        host(text('s'), fields, { selector: 'x-live' }),
        host('{{ count() }}', fields, { selector: 'x-still', changeDetection: EAGER }),
      ];
      await boot(
        host('{{ count() }}<x-live /><x-still />', fields, { imports, changeDetection: EAGER }),
      );
      checks = 0;
      await flood(feed);
      return checks;
    },
  },

  'a slow binding beside a flood is never seen apart from a signal of its store': {
    ways: OURS,
    expected: [],
    async run({ text, host }) {
      const feed = counted();
      const slow = new BehaviorSubject(1);
      const twin = ng.signal(1);
      const template = `${text('s')}:${text('slow')}:{{ twin() }}`;
      const app = await boot(host(template, { s: feed.source, slow, twin }));
      const torn = [];
      await flood(feed, {
        beside(frame, value) {
          if (value !== frame % 4) return;
          twin.update((count) => count + 1);
          slow.next(twin());
        },
        afterEach() {
          const [, stream, signal] = app.text().split(':');
          if (stream !== signal) torn.push(app.text());
        },
      });
      return torn;
    },
  },

  'a view that throws leaves no other binding stale': {
    ways: ['*rxLet'],
    expected: ['2', true],
    async run({ wrap, text, host }) {
      const a = new BehaviorSubject({ n: '' });
      const b = new BehaviorSubject(1);
      const app = await boot(host(wrap('a', (v) => `{{ ${v}.n }}`) + text('b'), { a, b }));
      await app.task(() => (a.next(null), b.next(2)));
      await app.rest();
      const errors = app.errors.splice(0);
      return [app.text(), errors.length > 0 && errors.every((error) => error.includes('null'))];
    },
  },

  'an ErrorHandler that has a binding of its own gets a failure': {
    ways: OURS,
    expected: ['Ada: down'],
    async run({ text, host }) {
      const reports = [];
      const useFactory = () => {
        const user = bindSignal(of('Ada'));
        return { handleError: (error) => reports.push(`${user()}: ${error}`) };
      };
      const s = throwError(() => 'down');
      await boot(host(text('s'), { s }), [{ provide: ng.ErrorHandler, useFactory }]);
      return reports;
    },
  },

  'a teardown that throws as the app is destroyed is logged, and queued work is dropped': {
    ways: OURS,
    expected: ['teardown'],
    async run({ text, host }) {
      let emit;
      const s = new Observable((subscriber) => {
        emit = (value) => subscriber.next(value);
        return () => {
          throw new Error('teardown');
        };
      });
      const app = await boot(host(text('s'), { s }));
      const { error } = console;
      console.error = (logged) => app.errors.push(logged.message);
      await task(() => (emit(1), app.ref.destroy()));
      await app.rest();
      console.error = error;
      return app.errors.splice(0).map((message) => message.match(/teardown|NG\d+/)[0]);
    },
  },
};
