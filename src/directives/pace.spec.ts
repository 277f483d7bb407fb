import {
  afterEveryRender,
  ChangeDetectorRef,
  inject,
  Injector,
  signal,
  type EnvironmentProviders,
  type Type,
} from '@angular/core';
import { TestBed } from '@angular/core/testing';
import { bindEffect, bindSignal, provideRxFrame, RxPace } from 'rx-frame';
import { flushFrame, provideRxFrameTesting } from 'rx-frame/testing';
import { BehaviorSubject, Subject } from 'rxjs';
import {
  adapters,
  effectAdapter,
  push,
  rxBind,
  templateAdapters,
  type Adapter,
} from '../spec-kit/adapters';
import { useClock } from '../spec-kit/clock';
import { component, mount } from '../spec-kit/mount';

const FRAME = 1000 / 60;

/** A store whose streams emit with the body's first, which is the harder order. */
function createStore() {
  const twin = signal<{ name: string } | null>({ name: 'Ada' });
  const [user, mode] = [new BehaviorSubject(twin()), new BehaviorSubject('in')];
  const logOut = () => (twin.set(null), user.next(null), mode.next('out'));
  return { twin, user, mode, logOut, nameOf: (each: { name: string }) => each.name };
}

const GUARDS = {
  'a guard over a signal': '@if (user | push) {<b>{{ nameOf(twin()) }}</b>}',
  'a *rxLet over a signal': '<i *rxLet="user; let u">@if (u) {{{ nameOf(twin()) }}}</i>',
  'a guard on another stream': `@if ((mode | push) === 'in') {<b>{{ nameOf(user | push) }}</b>}`,
  'a guard in @let': `@let now = mode | push; @if (now === 'in') {<b>{{ nameOf(user | push) }}</b>}`,
};

describe('Pacing', () => {
  const clock = useClock();
  afterEach(() => scrollTo(0, 0));

  async function frames(count: number, each = () => {}) {
    for (let frame = 0; frame < count; frame++) {
      each();
      await clock.advance(FRAME);
      await clock.frame();
    }
  }

  const PACES: Record<string, { attribute: string; providers: () => EnvironmentProviders[] }> = {
    rxPace: { attribute: 'rxPace="10"', providers: () => [] },
    maxFps: { attribute: '', providers: () => [provideRxFrame({ maxFps: 10 })] },
  };

  for (const [name, { attribute, providers }] of Object.entries(PACES)) {
    /** A page in the middle of a flood, just after a turn, with a value waiting. */
    async function flooded(
      beside = '',
      props = {},
      adapter = rxBind,
      more: EnvironmentProviders[] = [],
    ) {
      const source = new BehaviorSubject(0);
      const all = { source: signal(source), ...props };
      const { markup, imports } = adapter.use('source', all);
      const page = mount(
        `<div ${attribute} style="position: fixed; top: 0" [rxErrorLight]="oops"><p>${markup}</p><q>${beside}</q></div><ng-template #oops>oops</ng-template>`,
        all,
        { imports: [RxPace, ...imports], providers: [...providers(), ...more] },
      );
      const shown = () => Number(page.find('p').textContent);
      const next = () => source.next(source.value + 1);
      await frames(12, next);
      while (shown() !== source.value) await frames(1, next);
      next();
      return { ...page, source, shown, next, beside: () => page.find('q').textContent };
    }

    describe(`under ${name}`, () => {
      for (const adapter of [...adapters, effectAdapter]) {
        it(`${adapter.name} renders at the rate, and ends right`, async () => {
          const other = signal(0);
          const page = await flooded('{{ other() }}', { other }, adapter);
          const seen = new Set<number>();
          // A region holds its values through Angular's other ticks. Under `maxFps` they join those.
          const tick = () => name === 'rxPace' && other.update((n) => n + 1);
          await frames(60, () => (seen.add(page.shown()), page.next(), tick()));
          expect(Math.abs(seen.size - 10)).toBeLessThanOrEqual(1);
          await frames(45);
          expect([page.shown(), clock.requests(), page.isStable()]).toEqual([
            page.source.value,
            0,
            true,
          ]);
        });
      }

      it('a first value and an immediate one do not wait', async () => {
        const [first, now] = [new Subject<string>(), new BehaviorSubject('')];
        const template = `{{ first | push }}{{ now | push: 'immediate' }}`;
        const page = await flooded(template, { first, now });
        first.next('a');
        now.next('b');
        await frames(1);
        expect([page.beside(), page.shown()]).toEqual(['ab', page.source.value - 1]);
      });

      for (const [guard, template] of Object.entries(GUARDS)) {
        for (const ticks of [false, true]) {
          it(`a logout closes ${guard} before its body is read${ticks ? ', if Angular ticks' : ''}`, async () => {
            const [store, other] = [createStore(), signal('')];
            const page = await flooded(`${template}{{ other() }}`, { ...store, other });
            store.logOut();
            if (ticks) other.set('!');
            await frames(8, page.next);
            expect([page.beside(), page.errors]).toEqual([ticks ? '!' : '', []]);
          });
        }
      }

      it('a flood that has gaps keeps to the rate', async () => {
        const gappy = new BehaviorSubject<number | null>(1);
        const page = await flooded('{{ gappy | push }}', { gappy });
        let [count, changes, last] = [0, 0, page.beside()];
        await frames(60, () => {
          changes += Number(last !== (last = page.beside()));
          gappy.next(++count % 5 ? count : null);
        });
        expect(changes).toBeLessThanOrEqual(11);
      });

      it('a failure does not wait, and brings the last value', async () => {
        const page = await flooded();
        const last = page.source.value;
        page.source.error('down');
        await frames(1);
        expect([page.shown(), page.text().endsWith('oops')]).toEqual([last, true]);
      });

      it('a value joins the tick of a click', async () => {
        const onClick = { run: () => {} };
        const page = await flooded('<a (click)="onClick.run()"></a>', { onClick }, push);
        onClick.run = page.next;
        page.find('a').click();
        await clock.advance(0);
        await frames(1);
        expect(page.shown()).toBe(page.source.value);
      });

      for (const type of name === 'rxPace' ? ['click', 'keydown'] : []) {
        it(`a value that is emitted in a ${type} does not wait`, async () => {
          const page = await flooded();
          page.element.addEventListener(type, page.next);
          page.element.dispatchEvent(new Event(type, { bubbles: true }));
          await frames(1);
          expect(page.shown()).toBe(page.source.value);
        });
      }

      if (name === 'rxPace') {
        it('a value that is emitted after a click’s handler has clicked a link does not wait', async () => {
          const page = await flooded('<a></a><button></button>');
          page
            .find('button')
            .addEventListener('click', () => (page.find('a').click(), page.next()));
          page.find('button').click();
          await frames(1);
          expect(page.shown()).toBe(page.source.value);
        });
      }

      it('a detached view with a feed of its own does not undo the pace', async () => {
        const cell = new BehaviorSubject(0);
        class Cached {
          readonly cell = cell;
          readonly detector = inject(ChangeDetectorRef);
          constructor() {
            queueMicrotask(() => this.detector.detach());
          }
        }
        const imports = [
          component({ selector: 'x-cached', template: '{{ cell | push }}' }, Cached),
        ];
        const page = await flooded(
          '<x-cached />',
          {},
          { ...rxBind, use: (...args) => ({ ...rxBind.use(...args), imports }) },
        );
        let ticks = 0;
        afterEveryRender(() => ticks++, { injector: TestBed.inject(Injector) });
        await frames(60, () => cell.next(cell.value + 1));
        expect([page.beside(), ticks < 15]).toEqual(['0', true]);
      });

      it('flushFrame shows what waits', async () => {
        const page = await flooded();
        flushFrame();
        expect(page.shown()).toBe(page.source.value);
      });

      it('nothing waits with the testing provider', async () => {
        const page = await flooded('', {}, rxBind, [provideRxFrameTesting()]);
        expect(page.shown()).toBe(page.source.value);
      });

      it('a flood lets the app become stable', async () => {
        const page = await flooded();
        let wasStable = false;
        await frames(70, () => ((wasStable ||= page.isStable()), page.next()));
        expect(wasStable).toBeTrue();
      });

      it('a hidden tab gets its values with no frame', async () => {
        const page = await flooded();
        await clock.advance(300);
        expect(page.shown()).toBe(page.source.value);
      });

      it('what is destroyed with values waiting leaves nothing behind', async () => {
        const page = await flooded();
        page.fixture.destroy();
        await frames(name === 'rxPace' ? 2 : 40);
        expect([clock.requests(), page.source.observed, page.errors]).toEqual([0, false, []]);
      });
    });
  }

  it('leaves bindings outside alone, and gives one to the nearest region', async () => {
    const source = new BehaviorSubject(0);
    const cell = (id: string) => `<i id="${id}" [rxBind]="source"></i>`;
    const template = `<div style="position: fixed; top: 0">${cell('free')}<p rxPace="5">${cell('slow')}<b rxPace>${cell('cheap')}</b></p></div>`;
    const page = mount(template, { source }, { imports: [RxPace] });
    const seen = ['free', 'slow', 'cheap'].map((id) => ({
      element: page.find(`#${id}`),
      texts: new Set(),
    }));
    await frames(60, () => {
      source.next(source.value + 1);
      for (const { element, texts } of seen) texts.add(element.textContent);
    });
    expect(seen.map(({ texts }) => Math.round(texts.size / 5) * 5)).toEqual([60, 5, 60]);
  });

  it('paces a component’s class and view as a host directive', async () => {
    const source = new BehaviorSubject(0);
    class Ticker {
      source = source;
      bound = bindSignal(source);
    }
    const hostDirectives = [{ directive: RxPace, inputs: ['rxPace'] }];
    const metadata = {
      selector: 'x-ticker',
      template: '{{ bound() }} {{ source | push }}',
      hostDirectives,
    };
    const template = '<x-ticker rxPace="5" style="position: fixed; top: 0" />';
    const page = mount(template, {}, { imports: [component(metadata, Ticker)] });
    const seen = new Set<string>();
    await frames(60, () => (seen.add(page.element.textContent), source.next(source.value + 1)));
    expect(Math.abs(seen.size - 6)).toBeLessThanOrEqual(1);
  });

  it('lets a few values through when it is at rest, as a quiet page does', async () => {
    const source = new BehaviorSubject('old');
    const page = mount('<p rxPace="1">{{ source | push }}</p>', { source }, { imports: [RxPace] });
    source.next('new');
    await clock.advance(0);
    expect(page.text()).toBe('new');
  });

  it('shows a burst that ends a rest as one, in the next frame', async () => {
    const store = createStore();
    const page = mount(
      `<p rxPace="1" style="position: fixed; top: 0">${GUARDS['a guard on another stream'].repeat(30)}</p>`,
      store,
      { imports: [RxPace] },
    );
    store.logOut();
    await frames(1);
    expect([page.element.textContent, page.errors]).toEqual(['', []]);
  });

  it('keeps to the budget when rendering is dear', async () => {
    const source = new BehaviorSubject(0);
    let spent = 0;
    const work = () => void (clock.spend(10), (spent += 10));
    const template =
      '<p rxPace style="position: fixed; top: 0"><i *rxLet="source; let n">{{ work() }}{{ n }}</i></p>';
    mount(
      template,
      { source, work },
      { imports: [RxPace], providers: [provideRxFrame({ pace: { budget: 0.1 } })] },
    );
    await frames(30, () => source.next(source.value + 1));
    const start = performance.now();
    spent = 0;
    await frames(300, () => source.next(source.value + 1));
    expect(spent / (performance.now() - start)).toBeCloseTo(0.1, 1.7);
  });

  it('is live again at once after an unrelated task of 2 s', async () => {
    const source = new BehaviorSubject(0);
    const template = '<p rxPace style="position: fixed; top: 0" [rxBind]="source"></p>';
    const page = mount(template, { source }, { imports: [RxPace] });
    const next = () => source.next(source.value + 1);
    await frames(30, next);
    // It comes between a paced frame and the news of its paint.
    clock.spend(2000);
    let behind = 0;
    await frames(120, () => {
      behind = Math.max(behind, source.value - Number(page.find('p').textContent));
      next();
    });
    expect(behind).toBeLessThanOrEqual(3);
  });

  describe('of a long list', () => {
    /** 200 rows of 50 px in a scroller of 200 px, all of which have a value waiting or shown. */
    async function board(
      adapter: Adapter = rxBind,
      around = '',
      style = 'height: 200px; overflow: auto',
    ) {
      const cells = Array.from({ length: 200 }, () => new BehaviorSubject(0));
      const rows = signal(cells.map((cell) => signal(cell)));
      const { markup } = adapter.use('cell', {});
      const when = signal(false);
      const page = mount(
        `<div ${around} style="position: absolute; top: 0"><div id="list" rxPace="10" style="width: 200px; ${style}">
          @for (cell of rows(); track cell) {<div style="height: 50px">${markup}</div>}
        </div></div><ng-template #wait>wait</ng-template>`,
        { rows, when },
        { imports: [RxPace] },
      );
      const list = page.find('#list');
      const ticker = () => cells[0].next(cells[0].value + 1);
      await frames(2, ticker);
      for (const cell of cells.slice(1)) cell.next(1);
      await frames(7, ticker);
      const isCurrent = (row: number) => list.children[row].textContent === '1';
      const stale = () => cells.filter((_, row) => row && !isCurrent(row)).length;
      return { ...page, cells, rows, when, list, ticker, isCurrent, stale };
    }

    for (const adapter of templateAdapters) {
      it(`shows what is seen first, and what a jump brings near in its frame (${adapter.name})`, async () => {
        const { list, isCurrent } = await board(adapter);
        expect([3, 100, 199].map(isCurrent)).toEqual([true, false, false]);
        list.scrollTop = list.scrollHeight;
        list.dispatchEvent(new Event('scroll'));
        expect([100, 197, 199].map(isCurrent)).toEqual([false, true, true]);
      });
    }

    it('follows the scrolling of the page', async () => {
      const { isCurrent } = await board(rxBind, '', '');
      expect(isCurrent(150)).toBeFalse();
      scrollTo(0, 150 * 50);
      document.dispatchEvent(new Event('scroll'));
      expect(isCurrent(150)).toBeTrue();
    });

    it('shows what a resize uncovers', async () => {
      const { list, isCurrent } = await board(rxBind, '', 'height: 100px; overflow: auto');
      expect(isCurrent(7)).toBeFalse();
      list.style.height = '400px';
      window.dispatchEvent(new Event('resize'));
      expect(isCurrent(7)).toBeTrue();
    });

    it('shows a sticky cell wherever its row is scrolled to', async () => {
      const sticky: Adapter = {
        ...rxBind,
        use: () => ({
          markup: `<p style="width: 2000px; margin: 0"><b style="left: 0" [style.position]="$last ? 'sticky' : null" [rxBind]="cell()"></b></p>`,
          imports: [],
        }),
      };
      const { list, isCurrent } = await board(sticky);
      list.scrollTo(1000, list.scrollHeight);
      list.dispatchEvent(new Event('scroll'));
      expect([100, 199].map(isCurrent)).toEqual([false, true]);
    });

    for (const [how, move] of Object.entries({
      'its turn comes': () => {},
      'a scroll brings it near': (list: Element) => {
        list.scrollTop = list.scrollHeight;
        list.dispatchEvent(new Event('scroll'));
      },
    })) {
      it(`never shows a body ahead of its guard when ${how}`, async () => {
        const rows = Array.from({ length: 40 }, () => new BehaviorSubject<unknown>({ n: 0 }));
        const [isOpen, ticker] = [new BehaviorSubject(true), new BehaviorSubject(0)];
        const page = mount(
          `<div id="list" rxPace="10" style="position: absolute; top: 0; height: 100px; overflow: auto">
            <p style="height: 500px" [rxBind]="ticker"></p>
            @if (isOpen | push) {
              @for (row of rows; track row) {<p>{{ read(row | push) }}</p>}
            }
            @for (row of rows; track row) {
              <div style="height: 20px">@if (isOpen | push) {<b>{{ read(row | push) }}</b>}</div>
            }
          </div>`,
          { rows, isOpen, ticker, read: (row: { n: number }) => row.n.toFixed() },
          { imports: [RxPace] },
        );
        const tick = () => ticker.next(ticker.value + 1);
        await frames(2, tick);
        for (const row of rows) row.next({ n: 1 });
        await frames(7, tick);
        for (const row of rows) row.next({});
        isOpen.next(false);
        move(page.find('#list'));
        await frames(600, tick);
        expect([page.errors, page.find('b')]).toEqual([[], null as never]);
      });
    }

    it('shows a row that is sorted into view', async () => {
      const { rows, ticker, isCurrent } = await board();
      rows.update(([first, second, ...rest]) => [first, rest.pop()!, ...rest, second]);
      await frames(7, ticker);
      expect(isCurrent(1)).toBeTrue();
    });

    it('shows everything before a print', async () => {
      const { stale } = await board();
      window.dispatchEvent(new Event('beforeprint'));
      expect(stale()).toBe(0);
    });

    it('shows everything within a second of the streams’ coming to rest', async () => {
      const { stale } = await board();
      await frames(58);
      expect([stale(), clock.requests()]).toEqual([0, 0]);
    });

    it('leaves nothing more than 10 s behind, and reads the layout of few rows meanwhile', async () => {
      const { stale, ticker } = await board();
      const reads = spyOn(Element.prototype, 'getBoundingClientRect').and.callThrough();
      await frames(60, ticker);
      expect(stale()).toBeGreaterThan(150);
      expect(reads.calls.count()).toBeLessThan(100);
      await frames(530, ticker);
      expect(stale()).toBe(0);
    });

    it('loses nothing to a boundary that holds it', async () => {
      const { when, cells, stale, list } = await board(
        rxBind,
        '[rxSuspense]="wait" [rxSuspenseWhen]="when()"',
      );
      when.set(true);
      await frames(60);
      cells[0].next(-1);
      expect(list.checkVisibility({ visibilityProperty: true })).toBeFalse();
      when.set(false);
      await frames(1);
      expect([stale(), list.children[0].textContent]).toEqual([0, '-1']);
    });
  });

  describe('beside a feed that is mostly off screen,', () => {
    /** `below` comes after 200 busy rows. */
    async function busy(
      below: string,
      props = {},
      { rate = 10, row = '', imports = [] as Type<unknown>[] } = {},
    ) {
      const cells = Array.from({ length: 200 }, () => new BehaviorSubject(0));
      const page = mount(
        `<form rxPace="${rate}" (submit)="$event.preventDefault()" style="position: absolute; top: 0; width: 300px">
          @for (cell of cells; track cell) {<div style="height: 50px; ${row}"><b [rxBind]="cell"></b></div>}
          <section>${below}</section></form>`,
        { cells, ...props },
        { imports: [RxPace, ...imports] },
      );
      const feed = () => cells.forEach((cell) => cell.next(cell.value + 1));
      await frames(20, feed);
      const shown = (index: number) =>
        Number(page.element.querySelectorAll('b')[index].textContent);
      return { ...page, cells, feed, shown, below: () => page.find('section').textContent };
    }

    for (const [name, markup] of Object.entries({
      'a toast': '@if (note | push; as text) {<p style="position: fixed; top: 0">{{ text }}</p>}',
      'a plain text': '<p [rxBind]="note"></p>',
      'a *rxLet': '<p *rxLet="note; let text">{{ text }}</p>',
    })) {
      it(`${name} shows a one-off at once, and the next at the next turn`, async () => {
        const note = new BehaviorSubject('');
        const page = await busy(markup, { note });
        note.next('saving');
        await frames(1, page.feed);
        expect(page.below()).toBe('saving');
        note.next('saved');
        await frames(7, page.feed);
        expect([page.below(), page.shown(199) < page.cells[199].value - 7]).toEqual([
          'saved',
          true,
        ]);
      });
    }

    for (const [name, markup] of Object.entries({
      'a live region': '<p role="status" [rxBind]="count"></p>',
      'an element with no box yet': '<p hidden [rxBind]="count"></p>',
      'a bindEffect': '<x-effect />',
    })) {
      it(`${name} counts as seen, even with a feed of its own`, async () => {
        const count = new BehaviorSubject(0);
        class Effect {
          last = signal(0);
          constructor() {
            bindEffect(count, (value) => this.last.set(value));
          }
        }
        const imports = [component({ selector: 'x-effect', template: '{{ last() }}' }, Effect)];
        const page = await busy(markup, { count }, { imports });
        await frames(120, () => (page.feed(), count.next(count.value + 1)));
        expect(count.value - Number(page.below())).toBeLessThanOrEqual(7);
      });
    }

    for (const type of ['submit', 'copy']) {
      it(`everything is current before a ${type}`, async () => {
        const total = new BehaviorSubject(0);
        const page = await busy('<input [value]="total | push" />', { total });
        await frames(40, () => (page.feed(), total.next(total.value + 1)));
        const read = () => [page.find<HTMLInputElement>('input').value, page.shown(199)];
        let seen;
        expect(read()).not.toEqual(['40', 60]);
        page.find('form').addEventListener(type, () => (seen = read()));
        page.find('form').dispatchEvent(new Event(type, { bubbles: true, cancelable: true }));
        expect(seen).toEqual(['40', 60] as never);
      });
    }

    it('a slow rate catches up within a second of the last value', async () => {
      const page = await busy('', {}, { rate: 0.25 });
      await frames(59);
      expect([page.shown(0), page.shown(199)]).toEqual([20, 20]);
    });

    it('no box is read that the browser has skipped', async () => {
      const reads = spyOn(Element.prototype, 'getBoundingClientRect').and.callThrough();
      const page = await busy('', {}, { row: 'content-visibility: hidden' });
      await frames(7, page.feed);
      const read = new Set(reads.calls.all().map(({ object }) => (object as Element).localName));
      expect([[...read], page.shown(0) > 20, page.shown(199) < 20]).toEqual([['div'], true, true]);
    });

    for (const row of ['float: left; width: 100%', 'position: relative; top: 9px']) {
      it(`rows with ${row} are shown as they come into view`, async () => {
        const page = await busy('', {}, { row });
        expect([page.shown(1) > 13, page.shown(150) > 13]).toEqual([true, false]);
        scrollTo(0, 150 * 50);
        document.dispatchEvent(new Event('scroll'));
        expect(page.shown(150)).toBe(20);
      });
    }
  });

  it('shows the rows of a virtual list that are positioned in view', async () => {
    const cells = Array.from({ length: 200 }, () => new BehaviorSubject(0));
    const page = mount(
      `<div rxPace="10" style="position: fixed; top: 0; width: 99px; height: 200px; overflow: auto">
        @for (cell of cells; track cell) {<b [rxBind]="cell" style="position: absolute" [style.top.px]="(199 - $index) * 50"></b>}
      </div>`,
      { cells },
      { imports: [RxPace] },
    );
    await frames(20, () => cells.forEach((cell) => cell.next(cell.value + 1)));
    const isFresh = (index: number) => Number(page.find('div').children[index].textContent) > 13;
    expect([199, 100].map(isFresh)).toEqual([true, false]);
  });

  for (const [name, style] of Object.entries({
    'a chat that grows upwards': 'display: flex; flex-direction: column-reverse',
    'a log that scrolls to its end': '',
  })) {
    it(`${name} stays at its end, and shows its last lines`, async () => {
      const lines = new BehaviorSubject<number[]>([]);
      const toEnd = () => style || page.find('main').scrollTo(0, 1e6);
      const page = mount(
        `<main rxPace="10" style="position: fixed; top: 0; height: 200px; overflow: auto; ${style}">
          <div *rxLet="lines; let all; rendered: toEnd">@for (line of all; track line) {<p>{{ line }}</p>}</div>
        </main>`,
        { lines, toEnd },
        { imports: [RxPace] },
      );
      await frames(150, () => lines.next([...lines.value, lines.value.length]));
      const last = page.find('p:last-child');
      expect(Number(last.textContent)).toBeGreaterThan(142);
      expect(last.getBoundingClientRect().bottom).toBeLessThanOrEqual(200);
    });
  }

  it('refuses a host that is no element', () => {
    expect(() => mount('<ng-container rxPace />', {}, { imports: [RxPace] })).toThrowError(
      /^RXF003: rxPace/,
    );
  });

  for (const rate of ['0', '-1', 'fast']) {
    it(`refuses the rate ${rate}`, () => {
      expect(() => mount(`<p rxPace="${rate}"></p>`, {}, { imports: [RxPace] })).toThrowError(
        /^RXF005: rxPace/,
      );
    });
  }

  for (const budget of [0, 1.5, NaN]) {
    it(`refuses the budget ${budget}`, () => {
      expect(() => provideRxFrame({ pace: { budget } })).toThrowError(/^RXF005: pace.budget/);
    });
  }
});
