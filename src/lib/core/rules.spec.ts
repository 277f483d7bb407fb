import { ErrorHandler, signal, type Type } from '@angular/core';
import { TestBed } from '@angular/core/testing';
import type { RxStrategy } from 'rx-frame';
import { BehaviorSubject, defer, EMPTY, finalize, NEVER, Observable, of, Subject } from 'rxjs';
import {
  adapters,
  effectAdapter,
  push,
  signalAdapter,
  type Adapter,
} from '../../spec-kit/adapters';
import { useClock } from '../../spec-kit/clock';
import { component, mount } from '../../spec-kit/mount';

interface Layout {
  around?: (markup: Record<string, string>) => string;
  strategy?: RxStrategy;
  props?: object;
  imports?: Type<unknown>[];
  isApp?: boolean;
}

/** Binds each of `sources` through the adapter; by default side by side, with `|` between. */
function bind<K extends string>(
  adapter: Adapter,
  sources: Record<K, unknown>,
  layout: Layout = {},
) {
  const entries = Object.entries(sources).map(([key, source]) => [key, signal(source)] as const);
  const props = Object.fromEntries(entries);
  const uses = entries.map(([key]) => [key, adapter.use(key, props, layout.strategy)] as const);
  const markup = Object.fromEntries(uses.map(([key, use]) => [key, use.markup]));
  const template = layout.around?.(markup) ?? Object.values(markup).join('|');
  const imports = [...uses.flatMap(([, use]) => use.imports), ...(layout.imports ?? [])];
  const page = mount(template, { ...props, ...layout.props }, { imports, isApp: layout.isApp });
  return { ...page, swap: (key: K, source: unknown) => (props[key].set(source), page.check()) };
}

/** A value that counts how often it is rendered. */
function counted(text: string) {
  return {
    renders: 0,
    text,
    toString() {
      this.renders++;
      return this.text;
    },
  };
}

for (const adapter of [...adapters, effectAdapter]) {
  describe(`The binding rules, for ${adapter.name}:`, () => {
    const clock = useClock();
    const isEffect = adapter === effectAdapter;
    let source: Subject<unknown>;
    let other: Subject<unknown>;
    beforeEach(() => ([source, other] = [new Subject(), new Subject()]));

    if (!isEffect) {
      it('1. a value that is there renders in the same pass, in nested bindings too', () => {
        const around = ({ a }: Record<string, string>) => `<p *rxLet="outer">${a}</p>`;
        const page = bind(adapter, { a: of('old', 'now') }, { around, props: { outer: of(1) } });
        expect(page.text()).toBe('now');
      });
    }

    it('2. on a quiet page, a value shows before a timer that is set after it', async () => {
      const page = bind(adapter, { a: source, b: other });
      await clock.settle();
      let seen: string | undefined;
      source.next('replaced');
      source.next('a');
      setTimeout(() => (seen = page.text()));
      await clock.microtasks();
      other.next('b');
      await clock.advance(0);
      expect(seen).toBe('a|b');
    });

    it('2. each check that the app calls takes the newest value', () => {
      const page = bind(adapter, { a: source });
      for (const value of ['one', 'two', 'three']) {
        source.next(value);
        page.check();
        expect([page.text(), page.isStable()]).toEqual([value, true]);
      }
    });

    it('2. a flood renders at the next frame, all bindings together', async () => {
      const page = bind(adapter, { a: source, b: other }, { isApp: true });
      await clock.settle();
      let count = 0;
      await clock.flood(() => (source.next(++count), other.next(count)));
      source.next('a');
      other.next('b');
      await clock.advance(1);
      expect(page.text()).toBe(`${count}|${count}`);
      await clock.frame();
      expect(page.text()).toBe('a|b');
    });

    it('2. the last value before completion or an error is not lost', async () => {
      const page = bind(adapter, { a: source, b: other });
      source.next('a');
      source.complete();
      other.next('b');
      other.error(new Error());
      await clock.settle();
      expect(page.text()).toBe('a|b');
    });

    it('3. every emitted value is a value', async () => {
      const page = bind(adapter, { a: source });
      for (const value of [undefined, null, 0, '', NaN, false]) {
        source.next('other');
        await clock.settle();
        source.next(value);
        await clock.settle();
        expect(page.text()).toBe(String(value ?? ''));
      }
    });

    if (!isEffect && adapter !== push) {
      it('3. the same primitive again asks for no frame', async () => {
        const page = bind(adapter, { a: source });
        source.next(NaN);
        await clock.settle();
        source.next(NaN);
        expect(clock.requests()).toBe(0);
        expect(page.text()).toBe('NaN');
      });
    }

    it('4. what has ended shows nothing more, queued or late', async () => {
      let resolve!: (value: string) => void;
      const on = signal(true);
      const around = ({ a, b }: Record<string, string>) => `@if (on()) {${a}|${b}} @else {gone}`;
      const late = new Promise<string>((settle) => (resolve = settle));
      const page = bind(adapter, { a: source, b: late }, { around, props: { on } });
      source.next('queued');
      if (adapter.swaps) {
        page.swap('a', NEVER);
        page.swap('b', NEVER);
      } else {
        on.set(false);
        page.check();
      }
      expect(source.observed).toBeFalse();
      resolve('late');
      await clock.settle();
      expect(page.text()).toBe(adapter.swaps ? '|' : 'gone');
    });

    if (adapter.swaps) {
      for (const [name, next] of Object.entries({ EMPTY, NEVER, null: null })) {
        it(`4. a swap to ${name} leaves no old value`, () => {
          const page = bind(adapter, { a: new BehaviorSubject('old') });
          page.swap('a', next);
          expect(page.text()).toBe('');
        });
      }
    }

    it('5. a failure is reported once, keeps the last value and stops no other binding', async () => {
      const page = bind(adapter, { a: source, b: other });
      const failure = new Error('failed');
      source.next('last');
      await clock.settle();
      source.error(failure);
      other.next('on');
      await clock.settle();
      page.check();
      expect(page.text()).toBe('last|on');
      expect(page.errors).toEqual([failure]);
    });

    it('5. a thrown undefined is a failure', async () => {
      const around = ({ a }: Record<string, string>) =>
        `<p [rxErrorLight]="light">${a}</p><ng-template #light>failed</ng-template>`;
      const page = bind(adapter, { a: source }, { around });
      source.error(undefined);
      await clock.settle();
      expect(page.text()).toBe('failed');
      expect(page.errors).toEqual([undefined]);
    });

    it('5. a view that throws does not stop the rest of the frame', async () => {
      const failure = new Error('view');
      const broken = new Subject();
      const explode = () => {
        throw failure;
      };
      const around = ({ a }: Record<string, string>) => `<x-broken />${a}`;
      const Broken = component(
        { selector: 'x-broken', template: '<i *rxLet="broken">{{ explode() }}</i>' },
        class {
          broken = broken;
          explode = explode;
        },
      );
      const page = bind(adapter, { a: source }, { around, imports: [Broken] });
      broken.next(1);
      source.next('on');
      await clock.frame();
      expect(page.text()).toBe('on');
      expect(page.errors).toContain(failure);
    });

    it('6. a source may write signals when subscribed and unsubscribed, and is not tracked', async () => {
      const [on, log, read] = [signal(true), signal(''), signal(0)];
      const writing = defer(() => (log.update((text) => `${text}+${read()}`), NEVER)).pipe(
        finalize(() => log.update((text) => `${text}-`)),
      );
      const around = ({ a }: Record<string, string>) => `@if (on()) {${a}}`;
      const page = bind(adapter, { a: writing }, { around, props: { on } });
      await clock.settle();
      read.set(1);
      expect(clock.requests()).toBe(0);
      if (adapter.swaps) page.swap('a', EMPTY);
      on.set(false);
      page.check();
      expect(log()).toBe('+0-');
      expect(page.errors).toEqual([]);
    });

    for (const hook of ['constructor', 'ngOnInit', 'ngAfterViewInit']) {
      it(`7. a value from a child's ${hook} shows by the next frame, once`, async () => {
        const emit = (when: string) => void (when === hook && source.next('new'));
        const Child = component(
          { selector: 'x-child', template: '' },
          class {
            constructor() {
              emit('constructor');
            }
            ngOnInit() {
              emit('ngOnInit');
            }
            ngAfterViewInit() {
              emit('ngAfterViewInit');
            }
          },
        );
        const around = ({ a }: Record<string, string>) => `${a} @if (true) {<x-child />}`;
        const page = bind(adapter, { a: source }, { around, imports: [Child] });
        await clock.frame();
        expect(page.text()).toBe('new');
        expect(page.errors).toEqual([]);
      });
    }

    for (const strategy of isEffect ? [] : (['frame', 'immediate'] as const)) {
      it(`7. a binding that emits on each render cannot hang the page (${strategy})`, async () => {
        let renders = 0;
        const echo = (): object => ({ toString: () => (source.next(echo()), String(++renders)) });
        const page = bind(adapter, { a: source }, { strategy });
        source.next(echo());
        await clock.frame();
        // A signal that is set whenever it is read is Angular's to stop, as that of `toSignal` is.
        if (adapter === signalAdapter) return expect(String(page.errors[0])).toContain('NG0103');
        const afterOneFrame = renders;
        await clock.frame();
        expect(afterOneFrame).toBeGreaterThan(0);
        expect(renders).toBeGreaterThan(afterOneFrame);
        expect(renders).toBeLessThan(500);
      });
    }

    it('8. a timer stands in where no frame comes, and nothing is asked for at rest', async () => {
      const page = bind(adapter, { a: source }, { isApp: true });
      await clock.settle();
      expect(clock.requests()).toBe(0);
      let count = 0;
      await clock.flood(() => source.next(++count));
      source.next('hidden tab');
      await clock.advance(50);
      expect(page.text()).toBe(`${count}`);
      await clock.advance(50);
      expect(page.text()).toBe('hidden tab');
      await clock.advance(500);
      expect(clock.requests()).toBe(0);
    });

    it('9. a stable spec has its values on the page, however fast they come', async () => {
      const page = bind(adapter, { a: source });
      await clock.settle();
      expect(page.isStable()).toBeTrue();
      let count = 0;
      for (const frames of [0, 4]) {
        await clock.flood(() => source.next(++count), frames);
        source.next(++count);
        let shown: string | undefined;
        void page.fixture.whenStable().then(() => (shown = page.text()));
        await clock.settle();
        expect(shown).toBe(`${count}`);
      }
    });

    if (!isEffect) {
      it('9. an update that suspense holds leaves the app stable', async () => {
        const around = ({ a }: Record<string, string>) =>
          `<p rxSuspense [rxSuspenseWhen]="true">${a}</p>`;
        const page = bind(adapter, { a: source }, { around });
        await clock.settle();
        source.next('held');
        expect(page.isStable()).toBeTrue();
        await clock.settle();
        expect(page.text()).toBe('');
      });
    }

    it(`10. an update checks ${adapter === push ? 'the ancestors, as async does' : 'no ancestor'}`, async () => {
      let checks = 0;
      const props = { a: signal(source) };
      const { markup, imports } = adapter.use('a', props);
      const Child = component(
        { selector: 'x-child', template: markup, imports },
        class {
          a = props.a;
        },
      );
      const page = mount(
        '{{ count() }}<x-child />',
        { count: () => void checks++ },
        { imports: [Child] },
      );
      source.next('there');
      await clock.settle();
      checks = 0;
      for (const value of ['first', 'second']) {
        source.next(value);
        await clock.frame();
        expect(page.text()).toBe(value);
      }
      expect(checks).toBe(adapter === push ? 2 : 0);
    });

    it('12. destroying it unsubscribes and drops what it queued', async () => {
      const page = bind(adapter, { a: source }, { isApp: true });
      const value = counted('queued');
      await clock.settle();
      await clock.flood(() => source.next({}));
      source.next(value);
      page.fixture.destroy();
      await clock.settle();
      expect(source.observed).toBeFalse();
      expect(clock.requests()).toBe(0);
      expect(page.isStable()).toBeTrue();
      expect(value.renders).toBe(0);
    });

    it('13. an unknown strategy is named, with the remedy', () => {
      const page = () => bind(adapter, { a: source }, { strategy: 'fast' as never });
      expect(() => {
        const { errors } = page();
        if (errors.length) throw errors[0];
      }).toThrowError(/^RXF002: "fast" is not a strategy. Use 'frame'/);
    });

    if (adapter.swaps) {
      it('13. a source that is new on every check gets one warning', () => {
        const warn = spyOn(console, 'warn');
        const { markup } = adapter.use('a', {});
        const tick = signal(0);
        const page = mount(`{{ tick() }}${markup}`, { tick, a: () => of('same') });
        for (let check = 1; check < 30; check++) {
          tick.set(check);
          page.check();
        }
        expect(warn).toHaveBeenCalledOnceWith(
          jasmine.stringMatching(/^RXF001: .+ Keep the source/),
        );
      });

      it('13. a source that changes now and then gets none', async () => {
        const warn = spyOn(console, 'warn');
        const page = bind(adapter, { a: source });
        for (let swap = 0; swap < 30; swap++) {
          await clock.advance(2000);
          page.swap('a', of(swap));
        }
        expect(warn).not.toHaveBeenCalled();
      });
    }

    it("renders before the task ends on 'immediate', and is never held", async () => {
      const around = ({ a }: Record<string, string>) =>
        `<p rxSuspense [rxSuspenseWhen]="true">${a}</p>`;
      const page = bind(adapter, { a: source }, { around, strategy: 'immediate' });
      await clock.settle();
      source.next('now');
      await Promise.resolve();
      expect(page.text()).toBe('now');
    });

    it("renders in a later task on 'idle', the first value too", async () => {
      const values = new BehaviorSubject('first');
      const page = bind(adapter, { a: values }, { strategy: 'idle' });
      expect(page.text()).toBe('');
      await clock.advance(0);
      expect(page.text()).toBe('first');
      values.next('second');
      await clock.microtasks();
      expect(page.text()).toBe('first');
      await clock.advance(0);
      expect(page.text()).toBe('second');
    });

    describe('beside a fault,', () => {
      const fault = new Error('fault');
      const explode = () => {
        throw fault;
      };

      for (const [name, faulty] of Object.entries({
        'an Observable': new Observable(explode),
        'a Subscribable': { subscribe: explode },
        'a thenable': { then: explode },
      })) {
        it(`${name} that throws on subscribe is one failure`, async () => {
          const page = bind(adapter, { a: faulty, b: other });
          other.next('on');
          await clock.settle();
          expect(page.text()).toBe('|on');
          expect(page.errors).toEqual([fault]);
        });
      }

      it('a teardown that throws is reported, and the next binding still unsubscribes', async () => {
        const on = signal(true);
        const around = ({ a, b, c }: Record<string, string>) => `@if (on()) {${a}${b}} ${c}`;
        const sources = { a: new Observable(() => explode), b: source, c: other };
        const page = bind(adapter, sources, { around, props: { on } });
        on.set(false);
        other.next('on');
        await clock.settle();
        expect(source.observed).toBeFalse();
        expect(page.text()).toBe('on');
        expect(page.errors).toEqual([jasmine.objectContaining({ errors: [fault] })]);
      });

      it('a teardown that throws on completion keeps nothing from the other observers', async () => {
        const faulty = new Observable((subscriber) => (source.subscribe(subscriber), explode));
        const page = bind(adapter, { a: faulty, b: source });
        source.next('last');
        source.complete();
        await clock.settle();
        expect(page.text()).toBe('last|last');
        expect(page.errors.length).toBe(1);
      });

      it('a Subscribable that goes on after its end is ignored', async () => {
        let observer!: {
          next: (value: string) => void;
          error: (e: unknown) => void;
          complete: () => void;
        };
        const unruly = {
          subscribe: (given: typeof observer) => ((observer = given), { unsubscribe() {} }),
        };
        const page = bind(adapter, { a: unruly, b: other });
        const { next, error, complete } = observer;
        if (adapter.swaps) page.swap('a', NEVER);
        else complete();
        next('late');
        error(fault);
        other.next('on');
        await clock.settle();
        expect(page.text()).toBe('|on');
        expect(page.errors).toEqual([]);
      });

      it('an ErrorHandler that throws goes to the console', async () => {
        const log = spyOn(console, 'error');
        const page = bind(adapter, { a: source, b: other });
        spyOn(TestBed.inject(ErrorHandler), 'handleError').and.callFake(explode);
        source.error(new Error());
        other.next('on');
        await clock.settle();
        expect(page.text()).toBe('|on');
        expect(log).toHaveBeenCalledOnceWith(fault);
      });
    });
  });
}
