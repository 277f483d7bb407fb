import {
  afterEveryRender,
  ApplicationRef,
  ChangeDetectorRef,
  inject,
  Injector,
  PendingTasks,
  signal,
} from '@angular/core';
import { TestBed } from '@angular/core/testing';
import { bindSignal } from 'rx-frame';
import { BehaviorSubject, Subject } from 'rxjs';
import { adapters, push, rxLet, signalAdapter, type Adapter } from '../../spec-kit/adapters';
import { useClock } from '../../spec-kit/clock';
import { component, mount } from '../../spec-kit/mount';

// Generated floods, and those with zone.js, are in test/timing.

describe('In a flood', () => {
  const clock = useClock();
  const rendered = [push, rxLet, signalAdapter];

  /** A page in a flood, with one value waiting. */
  async function flooded(adapter: Adapter, beside = '', more = {}) {
    const source = new BehaviorSubject<number | null>(1);
    const props = { source: signal(source), ...more };
    const { markup, imports } = adapter.use('source', props);
    const page = mount(`<p>${markup}</p><q>${beside}</q>`, props, { imports, isApp: true });
    let count = 1;
    const next = () => source.next(++count);
    await clock.flood(next);
    next();
    await clock.advance(1);
    const isCurrent = () => page.find('p').textContent === String(source.value ?? '');
    expect(isCurrent()).toBeFalse();
    return { ...page, source, next, isCurrent };
  }

  for (const adapter of adapters) {
    describe(adapter.name, () => {
      const isRendered = rendered.includes(adapter);
      const joins = isRendered ? 'joins' : 'waits for the frame through';

      it(`${joins} the tick of a click`, async () => {
        const page = await flooded(adapter, '<button (click)="0">go</button>');
        page.find('button').click();
        await clock.advance(0);
        expect(page.isCurrent()).toBe(isRendered);
      });

      it(`${joins} the tick of a first value beside it, which does not wait`, async () => {
        const late = new Subject<string>();
        const page = await flooded(adapter, '{{ late | push }}', { late });
        late.next('new');
        await clock.advance(0);
        expect([page.find('q').textContent, page.isCurrent()]).toEqual(['new', isRendered]);
      });

      it(`${isRendered ? 'does not wait' : 'waits'} while a request keeps the app unstable`, async () => {
        const page = await flooded(adapter);
        TestBed.inject(PendingTasks).add();
        await clock.advance(0);
        page.next();
        await clock.advance(0);
        expect(page.isCurrent()).toBe(isRendered);
      });

      it('does not wait once it completes', async () => {
        const page = await flooded(adapter);
        page.source.complete();
        await clock.advance(0);
        expect(page.isCurrent()).toBeTrue();
      });

      it('stops waiting a few frames after the values slow down', async () => {
        const page = await flooded(adapter);
        for (let frame = 0; frame < 6; frame++) {
          await clock.advance(16);
          await clock.frame();
          page.next();
        }
        await clock.advance(0);
        expect(page.isCurrent()).toBeTrue();
      });

      it('lets the app be stable while it waits, and after the frame', async () => {
        const page = await flooded(adapter);
        expect(page.isStable()).toBeTrue();
        await clock.frame();
        expect([page.isCurrent(), page.isStable()]).toEqual([true, true]);
      });
    });
  }

  for (const adapter of [push, rxLet]) {
    it(`each detectChanges() of the app's takes the newest value (${adapter.name})`, async () => {
      const page = await flooded(adapter);
      const detector = page.fixture.componentRef.injector.get(ChangeDetectorRef);
      for (let count = 0; count < 3; count++) {
        await clock.advance(1);
        if (count) page.next();
        detector.detectChanges();
        expect(page.isCurrent()).toBeTrue();
      }
      expect(page.errors).toEqual([]);
    });
  }

  for (const template of ['{{ store | push }}|{{ bound() }}', '{{ bound() }}|{{ store | push }}']) {
    it(`a detectChanges() finds a pipe and a signal of one store in step: ${template}`, async () => {
      const store = new BehaviorSubject(0);
      class Both {
        readonly store = store;
        readonly bound = bindSignal(store);
        constructor() {
          detector = inject(ChangeDetectorRef);
        }
      }
      let detector!: ChangeDetectorRef;
      const imports = [component({ selector: 'x-both', template }, Both)];
      const page = mount('<x-both />', {}, { imports, isApp: true });
      await clock.flood(() => store.next(store.value + 1));
      store.next(-1);
      await clock.advance(1);
      expect(page.text()).not.toContain('-1');
      detector.detectChanges();
      expect([page.text(), page.errors]).toEqual(['-1|-1', []]);
    });
  }

  it('a binding that misses a frame goes on waiting', async () => {
    const other = new BehaviorSubject(0);
    const page = await flooded(push, '{{ other | push }}', { other });
    await clock.flood(() => (page.next(), other.next(other.value + 1)));
    await clock.flood(page.next, 1);
    other.next(-1);
    await clock.advance(1);
    expect(page.find('q').textContent).toBe('16');
  });

  it('a table whose cells keep turning falsy is checked once a frame', async () => {
    const cells = Array.from({ length: 50 }, () => new BehaviorSubject(true));
    let [checks, turn] = [0, 0];
    mount(
      '{{ count() }} @for (cell of cells; track cell) { {{ cell | push }} }',
      {
        cells,
        count: () => void checks++,
      },
      { isApp: true },
    );
    const flip = () => {
      for (const cell of [cells[turn++ % 50], cells[turn++ % 50]]) cell.next(!cell.value);
    };
    await clock.flood(flip);
    checks = 0;
    await clock.flood(flip, 20);
    expect(checks).toBe(20);
  });

  it('a detached component stays as it is, and takes one tick a frame', async () => {
    const source = new BehaviorSubject(0);
    let detector!: ChangeDetectorRef;
    class Child {
      readonly source = source;
      constructor() {
        detector = inject(ChangeDetectorRef);
      }
    }
    const child = component({ selector: 'x-child', template: '{{ source | push }}' }, Child);
    const page = mount('<x-child />', {}, { imports: [child], isApp: true });
    const next = () => source.next(source.value + 1);
    let ticks = 0;
    afterEveryRender(() => ticks++, { injector: TestBed.inject(Injector) });
    await clock.flood(next);
    detector.detach();
    ticks = 0;
    await clock.flood(next);
    expect([page.text(), ticks]).toEqual(['16', 4]);
    detector.reattach();
    await clock.settle();
    expect(page.text()).toBe('32');
  });

  it('an app that emits and ticks in a row shows each value', async () => {
    const source = new Subject<number>();
    const page = mount('{{ source | push }}', { source }, { isApp: true });
    for (let value = 0; value < 200; value++) {
      source.next(value);
      TestBed.inject(ApplicationRef).tick();
      expect(page.text()).toBe(`${value}`);
      await clock.advance(1);
    }
  });
});
