// What apps rely on with `async`. Each case runs with `async` too, which shows that it is fair.
import { provideLocationMocks } from '@angular/common/testing';
import * as ng from '@angular/core';
import { toSignal } from '@angular/core/rxjs-interop';
import { provideAnimations } from '@angular/platform-browser/animations';
import { provideAnimationsAsync } from '@angular/platform-browser/animations/async';
import { Location } from '@angular/common';
import { provideRouter, Router, RouterOutlet, withInMemoryScrolling } from '@angular/router';
import { bindSignal } from 'rx-frame';
import { animationFrames, BehaviorSubject, defer, Subject } from 'rxjs';
import { boot, component, EAGER, HAS_ZONE } from './app.js';
import { advance, frame, runFrames } from './clock.js';
import { ALL, EXPRESSIONS } from './ways.js';

const guardCase = (providers) => ({
  ways: EXPRESSIONS,
  expected: 'out',
  async run({ wrap, host }) {
    const s = new BehaviorSubject({ name: 'Ada' });
    const template = wrap('s', (value) => `@if (${value}) { {{ user().name }} } @else {out}`);
    const app = await boot(
      host(template, () => ({ s, user: toSignal(s) })),
      providers(),
    );
    await app.click(() => s.next(null));
    await advance(0);
    return app.text();
  },
});

export const APP_CASES = {
  'a guard closes before its body reads a signal of the same store': guardCase(() => []),
  'it does so with the animation renderer': guardCase(provideAnimations),
  'it does so with the lazy animation renderer': guardCase(provideAnimationsAsync),

  'a guard on a busy store closes before its body reads another stream': {
    ways: EXPRESSIONS,
    expected: 'out',
    async run({ wrap, host }) {
      const state = new BehaviorSubject({ isIn: true });
      const user = new BehaviorSubject({ name: 'Ada' });
      const body = wrap('user', (value) => `{{ nameOf(${value}) }}`);
      const template = wrap('state', (value) => `@if (${value}.isIn) { ${body} } @else {out}`);
      const app = await boot(host(template, { state, user, nameOf: ({ name }) => name }));
      for (const isIn of [true, true, false]) {
        await app.click(() => (isIn || user.next(null), state.next({ isIn })));
        await advance(0);
      }
      return app.text();
    },
  },

  'a child under a signal’s guard is removed unchecked': {
    ways: EXPRESSIONS,
    expected: '',
    async run({ name, wrap, host }) {
      const s = new BehaviorSubject({ name: 'Ada' });
      const child = host(
        wrap('s', (value) => `{{ nameOf(${value}) }}`),
        { s, nameOf: (user) => user.name },
        { selector: 'x-child' },
      );
      const fields = () => ({ user: (name === 'async' ? toSignal : bindSignal)(s) });
      const app = await boot(host('@if (user()) { <x-child /> }', fields, { imports: [child] }));
      await app.task(() => s.next(null));
      await app.rest();
      return app.text();
    },
  },

  'afterNextRender finds a field that was asked for before it': {
    ways: EXPRESSIONS,
    expected: 'input',
    async run({ wrap, host }) {
      const s = new BehaviorSubject(false);
      const app = await boot(
        host(
          wrap('s', (value) => `@if (${value}) { <input> }`),
          { s },
        ),
      );
      await app.task(() => {
        s.next(true);
        ng.afterNextRender(() => app.element.querySelector('input')?.focus(), app.ref);
      });
      await app.rest();
      return document.activeElement.localName;
    },
  },

  'what afterNextRender emits, as after measuring, is in the same paint': {
    ways: ALL,
    expected: 'placed',
    async run({ text, host }) {
      const s = new BehaviorSubject('closed');
      const app = await boot(host(text('s'), { s }));
      await app.task(() => {
        s.next('open');
        ng.afterNextRender(() => s.next('placed'), app.ref);
      });
      await frame();
      return app.text();
    },
  },

  'the router restores the scroll position over cached rows': {
    ways: EXPRESSIONS,
    expected: 2000,
    async run({ wrap, host }) {
      const rows = defer(async () => Array.from({ length: 100 }, (_, index) => index));
      const row = '<p style="height: 100px"></p>';
      const template = wrap('rows', (value) => `@for (row of ${value}; track row) {${row}}`);
      const routes = [
        { path: '', component: host(template, { rows }) },
        { path: 'other', component: component({ template: 'other' }) },
      ];
      const app = await boot(host('<router-outlet />', {}, { imports: [RouterOutlet] }), [
        provideRouter(routes, withInMemoryScrolling({ scrollPositionRestoration: 'enabled' })),
        provideLocationMocks(),
      ]);
      scrollTo(0, 2000);
      await app.task(() => void app.ref.injector.get(Router).navigateByUrl('/other'));
      await app.rest();
      await app.task(() => app.ref.injector.get(Location).back());
      await app.rest();
      return scrollY;
    },
  },

  'a timer that is set after a value sees it': {
    ways: ALL,
    expected: 'paper',
    async run({ text, host }) {
      const s = new BehaviorSubject('screen');
      const app = await boot(host(text('s'), { s }));
      let printed;
      await app.task(() => {
        s.next('paper');
        setTimeout(() => (printed = app.text()));
      });
      await advance(0);
      return printed;
    },
  },

  'an entering element has its class at its first paint': {
    ways: EXPRESSIONS,
    expected: ['in', 'in'],
    async run({ wrap, host }) {
      const s = new Subject();
      const template = wrap('s', (value) => `@if (${value} > 1) { <p animate.enter="in"></p> }`);
      const styles = ['.in { animation: in 1000s } @keyframes in { from { opacity: 0 } }'];
      const app = await boot(host(template, { s }, { styles }));
      const paint = async (value) => {
        await app.task(() => s.next(value));
        await frame();
        return app.element.querySelector('p')?.className;
      };
      const whenQuiet = await paint(2);
      for (let count = 0; count < 3; count++) await paint(1);
      return [whenQuiet, await paint(2)];
    },
  },

  'an app that shows animation frames becomes stable': {
    ways: ALL,
    expected: true,
    async run({ text, host }) {
      const outsideZone = (zone) => ({
        subscribe: (observer) =>
          zone.runOutsideAngular(() => animationFrames().subscribe(observer)),
      });
      const app = await boot(host(text('s'), () => ({ s: outsideZone(ng.inject(ng.NgZone)) })));
      let wasStable = false;
      void app.ref.whenStable().then(() => (wasStable = true));
      await runFrames(20);
      return wasStable;
    },
  },

  'a template that a parent shows and an eager sibling both get a value': {
    ways: ALL,
    expected: '22',
    async run({ text, host }) {
      const s = new BehaviorSubject(1);
      const child = host(`<ng-template #t>${text('s')}</ng-template>`, { s }, { selector: 'x-a' });
      ng.ViewChild('t', { static: true })(child.prototype, 'template');
      const sibling = host(text('s'), { s }, { selector: 'x-b', changeDetection: EAGER });
      const template = '<x-a #a /><ng-container *ngTemplateOutlet="a.template" /><x-b />';
      const app = await boot(host(template, {}, { imports: [child, sibling] }));
      await app.task(() => s.next(2));
      await frame();
      return app.text();
    },
  },

  'a parent’s query finds the rows that a child shows for it': rowsShownByChild(),
  'a parent’s query finds them in the child’s shadow root': rowsShownByChild({
    encapsulation: ng.ViewEncapsulation.ShadowDom,
  }),
  'a parent’s query finds them in a child that is off the document': rowsShownByChild({}, (app) =>
    app.element.remove(),
  ),

  'stability waits, with zone.js, for a timer of a child that a value has made': {
    ways: EXPRESSIONS,
    expected: [!HAS_ZONE, true],
    async run({ wrap, host }) {
      const s = new Subject();
      class Child {
        ngOnInit() {
          setTimeout(() => {}, 300);
        }
      }
      const imports = [component({ selector: 'x-child', template: '' }, Child)];
      const template = wrap('s', (value) => `@if (${value}) { <x-child /> }`);
      const app = await boot(host(template, { s }, { imports }));
      app.zone.runOutsideAngular(() => setTimeout(() => s.next(true)));
      await app.rest();
      const early = app.isStable;
      await runFrames(20);
      return [early, app.isStable];
    },
  },
};

function rowsShownByChild(metadata, prepare) {
  return {
    ways: ['async', 'push', '*rxLet'],
    expected: [1, 0, 1],
    async run({ wrap, host }) {
      const s = new Subject();
      const child = host(
        wrap('s', (value) => `@if (${value}) { <ng-container *ngTemplateOutlet="row" /> }`),
        { s },
        { selector: 'x-child', inputs: ['row'], ...metadata },
      );
      const template = '<ng-template #t><b #row></b></ng-template><x-child [row]="t" />';
      const parent = host(template, {}, { imports: [child] });
      ng.ViewChildren('row')(parent.prototype, 'rows');
      const app = await boot(parent);
      prepare?.(app);
      const rowsAfter = async (value) => {
        await app.task(() => s.next(value));
        await app.rest();
        return app.root.instance.rows.length;
      };
      return [await rowsAfter(true), await rowsAfter(false), await rowsAfter(true)];
    },
  };
}
