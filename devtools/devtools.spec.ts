import { Component, signal, ViewEncapsulation } from '@angular/core';
import { TestBed } from '@angular/core/testing';
import { action, RxPace, RxRequests } from 'rx-frame';
import { provideRxFrameDevtools } from 'rx-frame/devtools';
import { BehaviorSubject, NEVER, Subject, throwError } from 'rxjs';
import { useClock } from '../src/spec-kit/clock';
import { boxOf } from '../src/spec-kit/layout';
import { component, mount, type MountOptions } from '../src/spec-kit/mount';

// Real keys, a real recording, light and dark, and memory are tested on the demo, in test/demo.
describe('The inspector', () => {
  const clock = useClock();
  const cleanUps: (() => void)[] = [];
  afterEach(() => cleanUps.splice(0).forEach((cleanUp) => cleanUp()));

  async function inspect(template: string, props = {}, { imports }: MountOptions = {}) {
    const page = mount(template, props, { imports, providers: [provideRxFrameDevtools()] });
    const root = document.querySelector('rx-frame-devtools')!.shadowRoot!;
    const find = (selector: string) => root.querySelector<HTMLElement>(selector)!;
    const toggle = async () => {
      const toggled = new Promise((resolve) => find('details').addEventListener('toggle', resolve));
      find('summary').click();
      await toggled;
    };
    await clock.settle();
    await toggle();
    /** The rows of a list, each with a dash for each level of its depth. */
    const rows = (list = 0) =>
      Array.from(root.querySelectorAll('ul')[list].querySelectorAll('li'), (row) => {
        const text = row.innerText.replace('Force', '').replace(/\s+/g, ' ').trim();
        return '-'.repeat(Number(row.ariaLevel) - 1) + text;
      });
    return { ...page, root, toggle, rows, panel: find };
  }

  function addStyles(css: string): void {
    const style = document.head.appendChild(document.createElement('style'));
    style.textContent = css;
    cleanUps.push(() => style.remove());
  }

  it('says what a boundary waits for, where, and for how long', async () => {
    const [a, b] = [new Subject(), new Subject()];
    const template = '<div rxSuspense><h1>{{ { a, b } | push }}</h1><p [rxBind]="b"></p></div>';
    const page = await inspect(template, { a, b });
    await clock.advance(1000);
    a.next(1);
    await clock.advance(1500);
    expect(page.rows()).toEqual([
      'rxSuspense on <div> in Host waiting push at <h1> in Host has waited 2.5 s ' +
        '[rxBind] "text" on <p> in Host has waited 2.5 s',
    ]);
  });

  it('lists the calls of actions until they are over', async () => {
    const page = await inspect('');
    const run = ({ text }: { text: string }) =>
      text === 'bad' ? throwError(() => new Error('down')) : NEVER;
    const send = TestBed.runInInjectionContext(() => action(run, { concurrency: 'queue' }));
    for (const text of ['bad', 'one', 'two']) void send({ text });
    await clock.advance(250);
    expect(page.rows(2)).toEqual([
      'action with {"text":"bad"} failed down',
      'action with {"text":"one"} running',
      'action with {"text":"two"} queued',
    ]);
    TestBed.inject(RxRequests).reset();
    await clock.advance(250);
    expect(page.rows(2)).toEqual([]);
  });

  it('gives the bindings that one cut stream has failed as one line', async () => {
    const [cut, cells] = [new Subject(), [...Array(18).keys()]];
    const template = '<p rxErrorLight>@for (c of cells; track c) {<b [rxBind]="cut"></b>}</p>';
    const page = await inspect(template, { cut, cells });
    cut.error(new Error('cut'));
    await clock.advance(1000);
    expect(page.rows()).toEqual([
      jasmine.stringMatching(/ on 18 × \[rxBind] "text" on <b> in Host failed [\d.]+ s ago: cut$/),
    ]);
  });

  it('times a hold from its start, and not from the first value of its source', async () => {
    const busy = new BehaviorSubject(false);
    const page = await inspect('<div rxSuspense [rxSuspenseWhen]="busy"></div>', { busy });
    await clock.advance(5000);
    busy.next(true);
    await clock.advance(1000);
    expect(page.rows()[0]).toMatch(/rxSuspenseWhen .* has waited 1\.0 s$/);
  });

  for (const [error, text] of [
    [new Error('<b>down</b>'), '<b>down</b>'],
    [{ status: 503 }, '{"status":503}'],
    [undefined, 'undefined'],
  ] as const) {
    it(`shows the failure ${text} as text`, async () => {
      const source = throwError(() => error);
      const page = await inspect('<p rxErrorLight>{{ source | push }}</p>', { source });
      expect(page.rows()).toEqual([
        `rxErrorLight on <p> in Host on push at <p> in Host failed 0.0 s ago: ${text}`,
      ]);
    });
  }

  it('lets the app be stable while it is open, and runs nothing while it is closed', async () => {
    const page = await inspect('<p rxSuspense></p>');
    await clock.advance(2000);
    expect(page.isStable()).toBeTrue();
    await page.toggle();
    expect(clock.requests()).toBe(0);
    await page.toggle();
    TestBed.resetTestingModule();
    expect([document.querySelector('rx-frame-devtools'), clock.requests()]).toEqual([null, 0]);
  });

  it('nests the tree through shadow roots, in the order of the page', async () => {
    const template = '<b rxSuspense><i rxPace></i></b>';
    const encapsulation = ViewEncapsulation.ShadowDom;
    const metadata: Component = {
      selector: 'x-shadow',
      template,
      imports: [RxPace],
      encapsulation,
    };
    const imports = [component(metadata, class Shadow {})];
    const page = await inspect(
      '@if (true) { <a rxSuspense></a> } <div rxErrorLight><x-shadow /><u rxSuspense></u></div>',
      {},
      { imports },
    );
    expect(page.rows()).toEqual([
      'rxSuspense on <a> in Host shown',
      'rxErrorLight on <div> in Host off',
      '-rxSuspense on <b> in Shadow shown',
      '--rxPace on <i> in Shadow at rest',
      '-rxSuspense on <u> in Host shown',
    ]);
  });

  it('takes in the boundaries and waits of a @defer block when that shows', async () => {
    const isDue = signal(false);
    const page = await inspect(
      `<div rxSuspense>
        @defer (when isDue()) { <p rxErrorLight>{{ NEVER | push }}</p> }
      </div>`,
      { isDue, NEVER },
    );
    expect(page.rows()).toEqual(['rxSuspense on <div> in Host shown']);
    await clock.advance(3000);
    isDue.set(true);
    await clock.settle();
    await clock.advance(500);
    expect(page.rows()).toEqual([
      'rxSuspense on <div> in Host waiting push at <p> in Host has waited 0.5 s',
      '-rxErrorLight on <p> in Host off',
    ]);
  });

  it('counts the values in and renders out of each second, the busiest first', async () => {
    const [slow, fast] = [new Subject<number>(), new Subject<number>()];
    const page = await inspect('<i [rxBind]="slow"></i><b>{{ fast | push }}</b>', { slow, fast });
    slow.next(1);
    for (let step = 0; step < 4; step++) {
      for (let each = 0; each < 10; each++) fast.next(step * 10 + each);
      await clock.settle();
      await clock.advance(250);
    }
    expect(page.rows(1)).toEqual([
      'push at <b> in Host 40 in, 4 out a second',
      '[rxBind] "text" on <i> in Host 1 in, 1 out a second',
    ]);
    await clock.advance(1000);
    expect(page.rows(1)).toEqual([]);
  });

  it('keeps the outline on its element, and the focus in the panel when the row goes', async () => {
    const isShown = signal(true);
    const page = await inspect(
      `<div style="height: 50px; overflow: auto">
        @if (isShown()) { <p rxSuspense style="height: 200px"></p> }
      </div>`,
      { isShown },
    );
    page.panel('input').focus();
    page.panel('li').dispatchEvent(new Event('pointerenter'));
    page.find('div').scrollTop = 30;
    page.find('div').dispatchEvent(new Event('scroll'));
    expect(boxOf(page.panel('.outline'))).toEqual(boxOf(page.find('p')));
    isShown.set(false);
    await clock.settle();
    await clock.advance(250);
    expect(page.panel('.outline').hidden).toBeTrue();
    expect(page.root.activeElement).toBe(page.panel('summary'));
  });

  it('points at the element of an *rxLet, and can get out of its way', async () => {
    const a = new Subject();
    const page = await inspect('<ul><li *rxLet="a">a</li></ul>', { a });
    a.next(1);
    await clock.advance(1000);
    expect(page.rows(1)).toEqual(['*rxLet at <li> in Host 1 in, 1 out a second']);
    page.panel('button').click();
    expect(page.panel('details').getBoundingClientRect().left).toBe(12);
  });

  it('takes no styles from the app', async () => {
    const page = await inspect('<p rxSuspense></p>');
    const look = () => {
      const { x, y, width, height } = page.panel('details').getBoundingClientRect();
      const { color, letterSpacing, visibility } = getComputedStyle(page.panel('strong'));
      return [x, y, width, height, color, letterSpacing, visibility];
    };
    const before = look();
    addStyles(`
      body { transform: translateX(-40px); direction: rtl; visibility: hidden; --text: red }
      body > *, li { font-size: 40px !important; letter-spacing: 9px !important; opacity: 0 }`);
    expect(look()).toEqual(before);
  });

  it('takes no room in the layout of the page', async () => {
    addStyles(`body { display: grid; gap: 50px } body > *::after { content: 'a' }`);
    const page = await inspect('<p rxSuspense></p>');
    const { height } = document.body.getBoundingClientRect();
    page.root.host.remove();
    expect(document.body.getBoundingClientRect().height).toBe(height);
  });
});
