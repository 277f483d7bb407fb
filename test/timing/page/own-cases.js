// What our bindings promise beyond `async`: the throttle, and going on after errors.
import * as ng from '@angular/core';
import { toSignal } from '@angular/core/rxjs-interop';
import { bindEffect, bindSignal, provideRxFrame } from 'rx-frame';
import { BehaviorSubject, Observable, of, throwError } from 'rxjs';
import { boot, EAGER, HAS_ZONE } from './app.js';
import { advance, task } from './clock.js';
import { counted, flood, FRAMES } from './flood.js';
import { OURS } from './ways.js';

/** Whether the app becomes stable while a flood also emits from every animation frame. */
async function becomesStable(app, feed) {
  await flood(feed);
  let wasStable = false;
  const each = () => requestAnimationFrame(() => (feed.next(), each()));
  app.zone.runOutsideAngular(each);
  await task(feed.next);
  void app.ref.whenStable().then(() => (wasStable = true));
  await flood(feed);
  return wasStable;
}

const eachFrame = (count) => Array(FRAMES).fill(count);

export const OWN_CASES = {
  'a value that a hook emits after the template has read the last one is shown': {
    ways: OURS,
    expected: 'late',
    async run({ text, host }) {
      const s = new BehaviorSubject('early');
      let inHook = () => {};
      const root = host(text('s'), { s });
      root.prototype.ngAfterViewChecked = () => inHook();
      const app = await boot(root);
      await app.click(() => (inHook = () => ((inHook = () => {}), s.next('late'))));
      await app.rest();
      return app.text();
    },
  },

  'a flooded binding renders once a frame, and ends on the last value': {
    ways: OURS,
    expected: [eachFrame(1), true],
    async run({ text, host }) {
      const feed = counted();
      const app = await boot(host(text('s'), { s: feed.source }));
      return [await flood(feed), app.text() === `${feed.last()}`];
    },
  },

  'a flood takes one tick a frame, or none for a direct binding, and the app is stable in between':
    {
      ways: OURS,
      expected: [true, true],
      async run({ name, text, host }) {
        const feed = counted();
        const app = await boot(host(text('s'), { s: feed.source }));
        await flood(feed);
        let isAlwaysStable = true;
        app.ticks = 0;
        const check = () => (isAlwaysStable &&= app.isStable);
        await flood(feed, { beside: check, afterEach: check });
        return [app.ticks === (name === '[rxBind]' ? 0 : FRAMES + 3) || app.ticks, isAlwaysStable];
      },
    },

  'a flood of bindEffect takes one tick a frame, and runs for every value': {
    ways: ['bindSignal'],
    expected: [FRAMES + 3, true],
    async run({ host }) {
      const feed = counted();
      let runs = -1;
      const app = await boot(host('', () => bindEffect(feed.source, () => runs++)));
      await flood(feed);
      app.ticks = 0;
      await flood(feed);
      return [app.ticks, runs === feed.last()];
    },
  },

  'when a signal ticks the app for each value, only a direct binding waits for the frame': {
    ways: OURS,
    expected: true,
    async run({ name, text, host }) {
      const feed = counted();
      const other = ng.signal(0);
      await boot(host(`${text('s')} {{ other() }}`, { s: feed.source, other }));
      const counts = await flood(feed, { beside: () => other.update((count) => count + 1) });
      return counts.every((count) => count === (name === '[rxBind]' ? 1 : 4)) || counts;
    },
  },

  'it renders every other frame under a maxFps of half the rate': {
    ways: OURS,
    expected: FRAMES / 2,
    async run({ text, host }) {
      const feed = counted();
      await boot(host(text('s'), { s: feed.source }), [provideRxFrame({ maxFps: 1000 / 32 })]);
      await flood(feed);
      const counts = await flood(feed);
      return counts.reduce((sum, count) => sum + count);
    },
  },

  'a flood checks no ancestor and no sibling, but for one tick a frame with zone.js': {
    ways: ['*rxLet', '[rxBind]'],
    expected: true,
    async run({ name, text, host }) {
      const feed = counted();
      let checks = 0;
      // Development evaluates an eager template once more after a tick, but runs no hook for that.
      const probe = ng.Directive({ selector: '[probe]' })(
        class {
          ngDoCheck() {
            checks++;
          }
        },
      );
      const eager = { changeDetection: EAGER };
      const imports = [
        probe,
        host(text('s'), { s: feed.source }, { selector: 'x-live' }),
        host('<i probe></i>', {}, { selector: 'x-still', imports: [probe], ...eager }),
      ];
      await boot(host('<i probe></i><x-live /><x-still />', {}, { imports, ...eager }));
      await flood(feed);
      checks = 0;
      await flood(feed);
      return checks === (HAS_ZONE && name !== '[rxBind]' ? 2 * (FRAMES + 3) : 0) || checks;
    },
  },

  'the app becomes stable in a flood that has a value in every frame’s callbacks': {
    ways: OURS,
    expected: true,
    async run({ text, host }) {
      const feed = counted();
      const app = await boot(host(text('s'), { s: feed.source }));
      return becomesStable(app, feed);
    },
  },

  'the app becomes stable under maxFps, with a value in every frame’s callbacks': {
    ways: OURS,
    expected: true,
    async run({ text, host }) {
      const feed = counted();
      const app = await boot(host(text('s'), { s: feed.source }), [provideRxFrame({ maxFps: 30 })]);
      return becomesStable(app, feed);
    },
  },

  'the app’s services are as they were, in a flood too': {
    ways: OURS,
    expected: [],
    async run({ text, host }) {
      const feed = counted();
      let methods;
      const listMethods = (injector) => {
        const zone = injector.get(ng.NgZone);
        const services = [ng.ApplicationRef, ng.RendererFactory2].map((each) => injector.get(each));
        return [...services, zone, zone.onMicrotaskEmpty].flatMap((service) => {
          const members = [service, Object.getPrototypeOf(service)].flatMap((holder) =>
            Object.entries(Object.getOwnPropertyDescriptors(holder)),
          );
          return members
            .map(([name, { value }]) => [name, value])
            .filter(([, value]) => typeof value === 'function');
        });
      };
      const before = ng.provideAppInitializer(
        () => void (methods = listMethods(ng.inject(ng.Injector))),
      );
      const { ref } = await boot(host(text('s'), { s: feed.source }), [before]);
      await flood(feed);
      return listMethods(ref.injector)
        .filter(([, method], index) => method !== methods[index]?.[1])
        .map(([name]) => name);
    },
  },

  'a guard in a parent closes in a flood, before a child reads a signal of its store': {
    ways: ['push', '*rxLet', 'bindSignal'],
    expected: 'out',
    async run({ wrap, host }) {
      const s = new BehaviorSubject({ name: 'Ada' });
      const child = host('{{ user().name }}', () => ({ user: toSignal(s) }), { selector: 'x-a' });
      const template = wrap('s', (value) => `@if (${value}) { <x-a /> } @else {out}`);
      const app = await boot(host(template, { s }, { imports: [child] }));
      await flood({ shown: new Set(), next: () => s.next({ name: 'Bo' }) });
      await task(() => s.next(null));
      await advance(0);
      return app.text();
    },
  },

  'a bindEffect may destroy the app while a bindSignal has the same value': {
    ways: ['bindSignal'],
    expected: [],
    async run({ text, host }) {
      const s = new BehaviorSubject(0);
      const fields = () => (bindEffect(s, (value) => value < 0 && app.ref.destroy()), { s });
      const app = await boot(host(text('s'), fields));
      const [warnings, { warn }] = [[], console];
      console.warn = (message) => warnings.push(message);
      await flood({ shown: new Set(), next: () => s.next(s.value + 1) });
      await task(() => s.next(-1));
      await app.rest();
      console.warn = warn;
      return app.ref.destroyed ? warnings : 'not destroyed';
    },
  },

  'a slow binding beside a flood is never seen apart from a signal of its store': {
    // A direct write waits for the frame, which comes before the paint.
    ways: OURS.filter((name) => name !== '[rxBind]'),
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
          if (frame % 3 || value !== frame % 4) return;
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
