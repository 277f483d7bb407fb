// What a flood takes for granted about Angular. None of these cases has a binding of ours.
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

export const PREMISE_CASES = {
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
