// The ticks, checks and hooks that apps count on. Each case runs with `async` too.
import * as ng from '@angular/core';
import { FormsModule } from '@angular/forms';
import { BehaviorSubject, Subject } from 'rxjs';
import { boot, component, EAGER, HAS_ZONE } from './app.js';
import { task } from './clock.js';
import { ALL, EXPRESSIONS } from './ways.js';

const PIPES = ['async', 'push'];

/** What `count` has gained when the page has come to rest after `act`. */
async function gain(app, count, act) {
  const before = count();
  await act();
  await app.rest();
  return count() - before;
}

export const HOOK_CASES = {
  'a child that a value from outside the zone has made runs its callbacks in the zone': {
    ways: EXPRESSIONS,
    expected: HAS_ZONE ? 'seen' : 'unseen',
    async run({ wrap, host }) {
      const s = new Subject();
      let onSeen;
      const isSeen = new Promise((resolve) => (onSeen = resolve));
      class Child {
        state = 'unseen';
        constructor() {
          const observer = new IntersectionObserver(() => onSeen((this.state = 'seen')));
          observer.observe(ng.inject(ng.ElementRef).nativeElement);
        }
      }
      const metadata = { selector: 'x-child', template: '{{ state }}', changeDetection: EAGER };
      const template = wrap('s', (value) => `@if (${value}) { <x-child /> }`);
      const imports = [component(metadata, Child)];
      const app = await boot(host(template, { s }, { imports, changeDetection: EAGER }));
      await task(() => s.next(true));
      await app.rest();
      await isSeen;
      await app.rest();
      return app.text();
    },
  },

  '200 rows with ngModel that come from outside the zone take two ticks at most': {
    ways: EXPRESSIONS,
    expected: true,
    async run({ wrap, host }) {
      const s = new Subject();
      const template = wrap(
        's',
        (rows) => `@for (n of ${rows}; track n) {<input [ngModel]="n" />}`,
      );
      const app = await boot(host(template, { s }, { imports: [FormsModule] }));
      const rows = Array.from({ length: 200 }, (_, index) => index);
      const ticks = await gain(
        app,
        () => app.ticks,
        () => task(() => s.next(rows)),
      );
      return ticks <= 2 || ticks;
    },
  },

  'a click that emits takes one tick, with event coalescing too': {
    ways: ALL,
    expected: 1,
    async run({ text, host }) {
      const s = new BehaviorSubject(0);
      const app = await boot(host(text('s'), { s }), [], { eventCoalescing: true });
      return gain(
        app,
        () => app.ticks,
        () => app.click(() => s.next(1)),
      );
    },
  },

  'ngAfterViewChecked and afterEveryRender find a new value': {
    ways: PIPES,
    expected: ['new', 'new'],
    async run({ text, host }) {
      const s = new BehaviorSubject('old');
      const seen = [];
      let element;
      const root = host(text('s'), () => {
        element = ng.inject(ng.ElementRef).nativeElement;
        ng.afterEveryRender(() => (seen[1] = element.textContent));
        return { s };
      });
      root.prototype.ngAfterViewChecked = () => (seen[0] = element.textContent);
      const app = await boot(root);
      await task(() => s.next('new'));
      await app.rest();
      return seen;
    },
  },

  'each of eight values and checks in afterNextRender is shown': {
    ways: ALL,
    expected: '12345678',
    async run({ text, host }) {
      const s = new BehaviorSubject(0);
      const app = await boot(host(text('s'), { s }));
      let seen = '';
      const measure = () => {
        for (let value = 1; value <= 8; value++) {
          s.next(value);
          app.root.injector.get(ng.ChangeDetectorRef).detectChanges();
          seen += app.text();
        }
      };
      await app.task(() => ng.afterNextRender(measure, app.ref));
      await app.rest();
      return seen;
    },
  },

  'new rows for @for check their component once': {
    ways: PIPES,
    expected: 1,
    async run({ wrap, host }) {
      const s = new Subject();
      let checks = 0;
      const template = `{{ count() }}${wrap('s', (rows) => `@for (n of ${rows}; track n) {<i></i>}`)}`;
      const app = await boot(host(template, { s, count: () => void checks++ }));
      return gain(
        app,
        () => checks,
        () => task(() => s.next([1, 2])),
      );
    },
  },

  'a plain field of an eager parent that is set beside a value shows with it': {
    ways: PIPES,
    expected: 'new1',
    async run({ text, host }) {
      const [s, state] = [new BehaviorSubject(0), { label: 'old' }];
      const imports = [host(text('s'), { s }, { selector: 'x-child' })];
      const metadata = { imports, changeDetection: EAGER };
      const app = await boot(host('{{ state.label }}<x-child />', { state }, metadata));
      await task(() => ((state.label = 'new'), s.next(1)));
      await app.rest();
      return app.text();
    },
  },

  'a row that animates away leaves the query of the ancestor that declares it': {
    ways: ['async', 'push', '*rxLet'],
    expected: [1, 0],
    async run({ wrap, host }) {
      const s = new BehaviorSubject(true);
      const child = host(
        wrap('s', (value) => `@if (${value}) { <ng-container *ngTemplateOutlet="row" /> }`),
        { s },
        { selector: 'x-child', inputs: ['row'] },
      );
      const row = '<b #row (animate.leave)="stay($event)"></b>';
      const template = `<ng-template #t>${row}</ng-template><x-child [row]="t" />`;
      const parent = host(template, { stay() {} }, { imports: [child] });
      ng.ViewChildren('row')(parent.prototype, 'rows');
      const app = await boot(parent);
      const before = app.root.instance.rows.length;
      await task(() => s.next(false));
      await app.rest();
      return [before, app.root.instance.rows.length];
    },
  },

  'a hook that emits an equal object on each check neither fails nor keeps the app unstable': {
    ways: ['async', 'push', '*rxLet'],
    expected: ['1', true],
    async run({ wrap, host }) {
      const s = new BehaviorSubject({ width: 1 });
      const root = host(
        wrap('s', (size) => `{{ ${size}.width }}`),
        { s },
      );
      root.prototype.ngAfterViewChecked = () => s.next({ width: 1 });
      const app = await boot(root);
      await app.click(() => {});
      await app.rest();
      return [app.text(), app.isStable];
    },
  },
};
