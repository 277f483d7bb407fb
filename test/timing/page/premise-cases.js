// What a flood, and the loading of data, take for granted about Angular. None of these cases has a binding of ours.
import * as ng from '@angular/core';
import { TestBed } from '@angular/core/testing';
import { BrowserTestingModule } from '@angular/platform-browser/testing';
import { boot, component, HAS_ZONE } from './app.js';
import { advance, task } from './clock.js';

/** Each gives Angular work, from outside its zone. */
const CAUSES = {
  'a signal that a template reads': (app) => app.root.instance.count.set(1),
  'a signal that an effect reads': (app) => app.root.instance.other.set(1),
  markForCheck: (app) => app.root.instance.detector.markForCheck(),
  'a listener': (app) => app.element.querySelector('button').click(),
  afterNextRender: (app) => ng.afterNextRender(() => {}, app.ref),
  ...(HAS_ZONE && { 'a task in the zone': (app) => app.zone.run(() => {}) }),
};

function bootProbe({ host }) {
  const fields = () => {
    const other = ng.signal(0);
    ng.effect(other);
    return { count: ng.signal(0), other, detector: ng.inject(ng.ChangeDetectorRef), onClick() {} };
  };
  return boot(host('{{ count() }}', fields));
}

const beforeTick = (cause) => ({
  ways: ['async'],
  expected: ['unstable', 'microtask', 'tick'],
  async run(way) {
    const app = await bootProbe(way);
    const log = [];
    app.ref.isStable.subscribe((isStable) => {
      if (isStable || log.length) return;
      log.push('unstable');
      void Promise.resolve().then(() => log.push('microtask'));
    });
    app.ref.afterTick.subscribe(() => log.push('tick'));
    await task(() => cause(app));
    await advance(0);
    return log.slice(0, 3);
  },
});

/** A case on a resource whose loads end when `answer` is called. */
const withResource = (expected, run) => ({
  ways: ['async'],
  expected,
  async run(way) {
    const app = await bootProbe(way);
    const [id, loads] = [ng.signal(1), []];
    const loader = () => new Promise((resolve) => loads.push(resolve));
    const resource = ng.resource({ params: id, loader, injector: app.ref.injector });
    const after = async (step) => (await task(step), await advance(50));
    await after(() => {});
    return run({ app, id, resource, after, answer: () => after(() => loads.at(-1)('answer')) });
  },
});

/** The code of the error that `work` throws in a computed signal. */
function codeInComputed(work) {
  try {
    ng.computed(work)();
  } catch (error) {
    return /^NG0/.test(error.message) && Math.abs(error.code);
  }
}

export const PREMISE_CASES = {
  'a resource refuses to reload while it loads or is idle, and else is loading at once':
    withResource([false, true, true, 'answer', false], async ({ id, resource, answer, after }) => {
      const whileLoading = resource.reload();
      await answer();
      const later = [resource.reload(), resource.isLoading(), resource.value()];
      await after(() => id.set(undefined));
      return [whileLoading, ...later, resource.reload()];
    }),

  'a resource keeps the app unstable for as long as it reloads': withResource(
    [false, true],
    async ({ app, resource, answer, after }) => {
      await answer();
      await after(() => resource.reload());
      const meanwhile = app.isStable;
      await answer();
      return [meanwhile, app.isStable];
    },
  ),

  'a resource is loading, and not reloading, for new params': withResource(
    'loading',
    async ({ id, resource, answer, after }) => {
      await answer();
      await after(() => id.set(2));
      return resource.status();
    },
  ),

  'a write in a computed signal is NG0600, and an input that is not set yet NG0950': {
    ways: ['async'],
    expected: [600, 950],
    async run(way) {
      const { ref } = await bootProbe(way);
      const input = ng.runInInjectionContext(ref.injector, () => ng.input.required());
      return [() => ng.signal(0).set(1), input].map(codeInComputed);
    },
  },

  ...Object.fromEntries(
    Object.entries(CAUSES).map(([name, cause]) => [
      `the app turns unstable a microtask before the tick for ${name}`,
      beforeTick(cause),
    ]),
  ),

  'a tick by hand withdraws the scheduled one, and the app is stable before the next task': {
    ways: ['async'],
    expected: [true, 1],
    async run(way) {
      const app = await bootProbe(way);
      app.ticks = 0;
      await task(() => {
        app.root.instance.detector.markForCheck();
        app.zone.run(() => HAS_ZONE || app.ref.tick());
      });
      const { isStable } = app;
      await app.rest();
      return [isStable, app.ticks];
    },
  },

  'an app has a bootstrapped component, and a spec under TestBed has none': {
    ways: ['async'],
    expected: [1, 0],
    async run(way) {
      const app = await bootProbe(way);
      TestBed.initTestEnvironment(BrowserTestingModule, ng.getPlatform());
      const provide = HAS_ZONE ? ng.provideZoneChangeDetection : ng.provideZonelessChangeDetection;
      TestBed.configureTestingModule({ providers: [provide()] });
      TestBed.createComponent(component({ template: '' })).detectChanges();
      const inSpec = TestBed.inject(ng.ApplicationRef).components.length;
      TestBed.resetTestEnvironment();
      return [app.ref.components.length, inSpec];
    },
  },
};
