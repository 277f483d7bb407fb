import {
  ApplicationRef,
  createEnvironmentInjector,
  EnvironmentInjector,
  signal,
} from '@angular/core';
import { TestBed } from '@angular/core/testing';
import { provideRxFrame, type RxFrameConfig } from 'rx-frame';
import { BehaviorSubject, first, NEVER, of, Subject } from 'rxjs';
import { useClock } from '../../spec-kit/clock';
import { mount } from '../../spec-kit/mount';

describe('provideRxFrame', () => {
  const clock = useClock();

  it('sets the default strategy, which a binding can override', async () => {
    const [a, b] = [new Subject(), new Subject()];
    const providers = [provideRxFrame({ strategy: 'immediate' })];
    const template = `{{ a | push }}|<i>{{ b | push: 'frame' }}</i>`;
    const page = mount(template, { a, b }, { providers });
    await clock.settle();
    for (const source of [a, b]) {
      source.next('x');
      await clock.microtasks();
    }
    expect(page.text()).toBe('x|');
  });

  for (const maxFps of [10, 30, 45, 120]) {
    it(`renders ${Math.min(maxFps, 60)} frames of 60 with maxFps: ${maxFps}, and the last value`, async () => {
      const source = new Subject<number>();
      let renders = 0;
      const props = { source, count: () => void renders++ };
      const providers = [provideRxFrame({ maxFps })];
      const page = mount('<i *rxLet="source; let n">{{ count() }}{{ n }}</i>', props, {
        providers,
      });
      for (let frame = 1; frame <= 120; frame++) {
        source.next(frame);
        await clock.advance(1000 / 60);
        await clock.frame();
        if (frame === 60) renders = 0;
      }
      expect(Math.abs(renders - Math.min(maxFps, 60))).toBeLessThanOrEqual(1);
      await clock.advance(300);
      expect(page.text()).toBe('120');
      await clock.advance(1000);
      expect(clock.requests()).toBe(0);
    });
  }

  const bad: [RxFrameConfig, RegExp][] = [
    [{ strategy: 'later' as never }, /^RXF002: "later"/],
    [{ maxFps: 0 }, /^RXF005: maxFps is 0/],
    [{ maxFps: NaN }, /^RXF005: maxFps is NaN/],
    [{ suspense: { delay: -1 } }, /^RXF005: suspense.delay is -1/],
    [{ suspense: { serverTimeout: Infinity } }, /^RXF005: suspense.serverTimeout is Infinity/],
  ];
  for (const [config, message] of bad) {
    it(`rejects bad input with ${message}`, () =>
      expect(() => provideRxFrame(config)).toThrowError(message));
  }

  it('can stand below the root too, as the providers of a shared module do', () => {
    const providers = [provideRxFrame({ maxFps: 30 })];
    const root = TestBed.configureTestingModule({ providers }).inject(EnvironmentInjector);
    expect(() => createEnvironmentInjector(providers, root)).not.toThrow();
  });

  it('says that it has no effect below the root', () => {
    const root = TestBed.inject(EnvironmentInjector);
    expect(() => createEnvironmentInjector([provideRxFrame()], root)).toThrowError(/^RXF006: /);
  });
});

describe('The app becomes stable again', () => {
  const clock = useClock();

  function onceUnstable(react: () => void) {
    const { isStable } = TestBed.inject(ApplicationRef);
    isStable.pipe(first((stable) => !stable)).subscribe(react);
  }

  it('when its turning unstable gives another binding a value', async () => {
    const [a, b] = [new Subject(), new Subject()];
    const page = mount(`{{ a | push: 'idle' }} {{ b | push: 'idle' }}`, { a, b });
    await clock.settle();
    onceUnstable(() => b.next('busy'));
    a.next('value');
    await clock.settle();
    expect([page.text(), page.isStable()]).toEqual(['value busy', true]);
  });

  it('when its turning unstable destroys the binding', async () => {
    const a = new Subject();
    const page = mount(`{{ a | push: 'idle' }}`, { a });
    await clock.settle();
    onceUnstable(() => page.fixture.destroy());
    a.next('value');
    await clock.settle();
    expect([page.isStable(), clock.requests()]).toEqual([true, 0]);
  });
});

describe("The 'idle' strategy", () => {
  const clock = useClock();

  /** 100 rows that each take 1 ms of the clock's time to render. */
  function heavyRows() {
    const rows = Array.from({ length: 100 }, () => new BehaviorSubject('a'));
    const live = new Subject<string>();
    let renders = 0;
    const work = () => (renders++, clock.spend(1));
    const page = mount(
      `<b [rxBind]="live"></b>
      @for (row of rows; track row) { <i *rxLet="row; let v; strategy: 'idle'">{{ work() }}{{ v }}</i> }`,
      { rows, live, work },
    );
    /** Runs one task, and gives the rows that it rendered. */
    const task = async () => {
      renders = 0;
      return (await clock.nextTimer()) ? renders : undefined;
    };
    const showing = (text: string) =>
      [...page.element.querySelectorAll('i')].filter((i) => i.textContent === text).length;
    return { ...page, rows, live, task, showing };
  }

  it('mounts and updates in short tasks, rendering each row once', async () => {
    const page = heavyRows();
    for (const value of ['a', 'b']) {
      if (value === 'b') for (const row of page.rows) row.next(value);
      const tasks: number[] = [];
      for (let rows; (rows = await page.task()) !== undefined;) tasks.push(rows);
      expect(Math.max(...tasks)).toBeLessThanOrEqual(20);
      expect(tasks.reduce((sum, rows) => sum + rows)).toBe(100);
      expect([page.showing(value), page.isStable()]).toEqual([100, true]);
    }
  });

  it('lets frames through, and is not starved by them', async () => {
    const page = heavyRows();
    for (let frame = 0; page.showing('a') < 100; frame++) {
      expect(frame).toBeLessThan(50);
      expect(page.isStable()).toBeFalse();
      page.live.next(`frame ${frame}`);
      await clock.frame();
      expect(page.find('b').textContent).toBe(`frame ${frame}`);
      await page.task();
    }
  });

  it('reaches the last row while the first ones keep emitting', async () => {
    const page = heavyRows();
    for (let task = 0; task < 40; task++) {
      for (const row of page.rows.slice(0, 50)) row.next(`busy ${task}`);
      await page.task();
    }
    expect(page.showing('a')).toBe(50);
  });

  it('checks a component once for all the pipes in a slice', async () => {
    let checks = 0;
    const props = { rows: [of(1), of(2), of(3)], count: () => void checks++ };
    const page = mount(
      `{{ count() }}@for (row of rows; track row) { {{ row | push: 'idle' }} }`,
      props,
    );
    checks = 0;
    await clock.advance(0);
    expect([page.text(), checks]).toEqual(['1 2 3', 1]);
  });

  it('drops an old value at once for a source that has none', async () => {
    const source = signal<unknown>(of('old'));
    const page = mount(`<i *rxLet="source(); let v; strategy: 'idle'">{{ v }}</i>`, { source });
    await clock.advance(0);
    source.set(NEVER);
    page.check();
    expect(page.text()).toBe('');
  });
});

describe("With the browser's own frames", () => {
  it('a value is on the page by the end of the next one', async () => {
    const source = new Subject();
    const page = mount(
      '{{ source | push }}<i *rxLet="source; let v">{{ v }}</i><b [rxBind]="source"></b>',
      { source },
    );
    source.next('x');
    const painted = await new Promise((resolve) =>
      requestAnimationFrame(() => resolve(page.text())),
    );
    expect(painted).toBe('xxx');
  });
});
