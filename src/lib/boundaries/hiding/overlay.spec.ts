import { signal } from '@angular/core';
import { TestBed } from '@angular/core/testing';
import { defer, NEVER, Subject } from 'rxjs';
import { boxOf, frames, mountLaidOut, until } from '../../../spec-kit/layout';
import { mount } from '../../../spec-kit/mount';
import { isPainted } from '../../../spec-kit/painted';

const LONG = '<div BOUNDARY><div style="height: 5000px">text VALUE</div></div>';
const TOOLBAR =
  '<nav style="position: sticky; top: 0; z-index: 1; height: 50px; background: red"></nav>';
const scroller = (content: string, style = '') =>
  `<main style="height: 200px; overflow: auto; ${style}">${content}</main>`;

describe('A fallback', () => {
  afterEach(() => scrollTo(0, 0));

  const AROUND = {
    'on the page': (content: string) => content,
    'in a scroller': (content: string) => scroller(content),
    'in a positioned scroller': (content: string) => scroller(content, 'position: relative'),
    'in a transformed ancestor': (content: string) =>
      `<div style="transform: translate(30px, 9px)">${scroller(content)}</div>`,
    'in a dialog': (content: string) =>
      `<dialog style="width: 300px">${scroller(content)}</dialog>`,
  };
  for (const [name, around] of Object.entries(AROUND)) {
    const open = (content: string) => {
      const page = mountLaidOut(around(content));
      page.find<HTMLDialogElement>('dialog')?.showModal();
      const scroll = async (top: number) => {
        const start = page.find('main') ? 0 : boxOf(page.element)[1];
        (page.find('main') ?? window).scrollTo(0, start + top);
        await frames();
      };
      return { ...page, scroll };
    };

    it(`is in view below a sticky toolbar, wherever the reader is ${name}`, async () => {
      const page = open(TOOLBAR + LONG);
      await page.scroll(2000);
      await page.hide();
      for (const top of [2000, 3000, 0]) {
        await page.scroll(top);
        expect(isPainted(page.find('#wait')))
          .withContext(`at ${top}`)
          .toBeTrue();
        const toolbar = page.find('nav').getBoundingClientRect();
        expect(page.find('#wait').getBoundingClientRect().top).toBeCloseTo(toolbar.bottom, -0.5);
      }
    });

    it(`stays below a toolbar that has yet to stick, with other content around it ${name}`, async () => {
      const gap = '<div style="height: 30px"></div>';
      const page = open(gap + TOOLBAR + gap + LONG);
      await page.hide();
      await page.scroll(2000);
      expect(isPainted(page.find('#wait'))).toBeTrue();
    });

    it(`goes under the toolbar with its host, and no further ${name}`, async () => {
      const host = '<div BOUNDARY style="height: 20px">text VALUE</div>';
      const page = open(`${TOOLBAR}${host}<div style="height: 5000px"></div>`);
      await page.hide();
      for (const top of [0, 30, 75, 0]) {
        await page.scroll(top);
        expect(boxOf(page.find('#wait'))).toEqual(boxOf(page.host));
        expect(isPainted(page.find('#wait')))
          .withContext(`at ${top}`)
          .toBe(!top);
      }
    });
  }

  it('below the end of its scroller is not seen, and does not lengthen the page', async () => {
    const page = mountLaidOut(scroller(`<div style="height: 220px"></div>${LONG}`));
    const { scrollHeight } = document.documentElement;
    await page.hide();
    expect([isPainted(page.find('#wait')), document.documentElement.scrollHeight]).toEqual([
      false,
      scrollHeight,
    ]);
  });

  it('makes its host as large as itself, for the wait only', async () => {
    for (const tag of ['div', 'span']) {
      const page = mountLaidOut(
        `<${tag} BOUNDARY style="padding: 3px">text VALUE</${tag}><div id="after"></div>
        <ng-template #wait><div id="wait" style="height: 200px; width: 90px"></div></ng-template>`,
      );
      const before = boxOf(page.find('#after'));
      await page.hide();
      const [, top, , height] = boxOf(page.find('#wait'));
      expect(boxOf(page.find('#after'))[1]).toBe(top + height);
      await page.reveal();
      expect(boxOf(page.find('#after'))).toEqual(before);
      TestBed.resetTestingModule();
    }
  });

  it('keeps its room when the hidden content goes', async () => {
    const text = signal('text');
    const page = mountLaidOut('<div BOUNDARY>{{ text() }}VALUE</div><div id="after">after</div>', {
      text,
    });
    await page.hide();
    text.set('');
    await frames(5);
    expect(['#wait', '#after'].map((each) => isPainted(page.find(each)))).toEqual([true, true]);
  });

  it('of a cell leaves the other cells where they are', async () => {
    const page = mountLaidOut(
      `<table style="width: 300px; border-spacing: 0"><tr><td BOUNDARY>some text VALUE</td><td id="next">b</td></tr></table>
      <ng-template #wait><td id="wait">wait</td></ng-template>`,
    );
    const before = boxOf(page.find('#next'));
    await page.hide();
    expect(boxOf(page.find('#next'))).toEqual(before);
    expect(boxOf(page.find('#wait')).slice(0, 2)).toEqual(boxOf(page.host).slice(0, 2));
  });

  if (PerformanceObserver.supportedEntryTypes.includes('layout-shift')) {
    it('shifts nothing by the browser’s own measure, where an @if does', async () => {
      const isOn = signal(true);
      const page = mountLaidOut(
        `<div style="position: fixed; top: 0; width: 300px"><div BOUNDARY style="height: 99px">text VALUE</div>
        @if (isOn()) {<p style="height: 99px"></p>}<p style="background: red">after</p></div>`,
        { isOn },
      );
      await frames();
      const shifts: unknown[] = [];
      const observer = new PerformanceObserver((list) => shifts.push(...list.getEntries()));
      observer.observe({ type: 'layout-shift' });
      await page.hide();
      await page.reveal();
      expect(shifts).toEqual([]);
      isOn.set(false);
      await until(() => shifts.length);
      observer.disconnect();
      expect(shifts.length).toBe(1);
    });
  }

  describe('on a first wait is where it would be with no host:', () => {
    const FALLBACKS = {
      text: '<span id="wait">Loading, please wait</span>',
      'a spinner': '<div id="wait" style="width: 40px; height: 40px; margin: 0 auto"></div>',
      'a skeleton': '<div id="wait" style="height: 120px"></div>',
      'a centred box': `<div style="display: grid; place-items: center; height: 150px"><i id="wait">…</i></div>`,
    };
    const PLACES = {
      'a block': ['', ''],
      'an inline element': ['', 'display: inline'],
      'a flex container': ['', 'display: flex'],
      'a grid container': ['', 'display: grid'],
      'an item of a flex column': ['display: flex; flex-direction: column; gap: 8px', ''],
      'a grid item': ['display: grid; grid-template-columns: 90px 1fr; gap: 8px', ''],
    };
    const check = (frame: (content: string) => string, host: string, fallback: string) => {
      const boxesIn = (template: string) => {
        const page = mount(template, { never: NEVER });
        const boxes = ['#wait', '#after'].map((each) => boxOf(page.find(each)));
        TestBed.resetTestingModule();
        return boxes;
      };
      const waiting = `${frame(host)}<ng-template #wait>${fallback}</ng-template>`;
      expect(boxesIn(waiting)).toEqual(boxesIn(frame(fallback)));
    };

    for (const [name, fallback] of Object.entries(FALLBACKS)) {
      for (const [place, [outer, own]] of Object.entries(PLACES)) {
        it(`${name} on ${place}`, () => {
          const frame = (content: string) =>
            `<div style="width: 400px; ${outer}"><div>before</div>${content}<div id="after">after</div></div>`;
          check(
            frame,
            `<div [rxSuspense]="wait" style="${own}">{{ never | push }}</div>`,
            fallback,
          );
        });
      }
    }

    for (const [name, host] of Object.entries({
      row: '<tr [rxSuspense]="wait"><td>{{ never | push }}</td><td>b</td></tr>',
      body: '<tbody [rxSuspense]="wait">@for (row of never | push; track row) {<tr></tr>}</tbody>',
    })) {
      it(`a table row on a ${name}`, () => {
        const frame = (content: string) =>
          `<table style="width: 300px; border-spacing: 0; table-layout: fixed"><tr><td>a</td><td>b</td></tr>${content}</table><div id="after"></div>`;
        check(frame, host, '<tr><td></td><td id="wait">wait</td></tr>');
      });
    }
  });

  it('has buttons that work, and a live region that is not busy', async () => {
    let clicks = 0;
    const page = mountLaidOut(
      `<div BOUNDARY style="height: 99px">text VALUE</div>
      <ng-template #wait><p role="status">wait <button (click)="count()">stop</button></p></ng-template>`,
      { count: () => void clicks++ },
    );
    await page.hide();
    const button = page.find('button');
    button.scrollIntoView();
    button.focus();
    button.click();
    expect([isPainted(button), document.activeElement, clicks]).toEqual([true, button, 1]);
    expect(page.find('[role=status]').closest('[aria-busy]')!.ariaBusy).toBe('false');
  });

  it('animates away over the content, and leaves nothing behind', async () => {
    let finish!: () => void;
    const leave = (event: { animationComplete(): void }) =>
      (finish = () => event.animationComplete());
    const page = mountLaidOut(
      `<div BOUNDARY style="height: 99px">text VALUE</div>
      <ng-template #wait><div id="wait" (animate.leave)="leave($event)">wait</div></ng-template>`,
      { leave },
    );
    await page.hide();
    await page.reveal();
    expect(boxOf(page.find('#wait')).slice(0, 2)).toEqual(boxOf(page.host).slice(0, 2));
    finish();
    await until(() => page.element.children.length === 1);
    expect([page.element.children.length, page.host.style.cssText]).toEqual([1, 'height: 99px;']);
  });

  it('follows its host when rows are sorted, and goes with it', async () => {
    const rows = signal(['a', 'b', 'c']);
    const page = mount(
      `<div style="display: flex; flex-direction: column">@for (row of rows(); track row) {
        <div [rxSuspense]="wait" [id]="row" style="height: 40px">{{ row }}{{ never | push }}</div>
        <ng-template #wait><div [id]="'wait-' + row">wait</div></ng-template>
      }</div>`,
      { rows, never: NEVER },
    );
    for (const order of [['c', 'a', 'b'], ['b', 'c'], []]) {
      rows.set(order);
      await frames();
      const tops = (prefix: string) => order.map((row) => boxOf(page.find(`#${prefix}${row}`))[1]);
      expect(tops('wait-')).toEqual(tops(''));
      expect(page.element.querySelectorAll('rx-overlay').length).toBe(order.length);
    }
  });

  it('of each of many rows is over its row when the reader comes to it', async () => {
    const page = mount(
      `@for (row of rows; track $index) {<div [rxSuspense]="wait" style="height: 40px">row {{ never | push }}</div>}
      <ng-template #wait><i style="display: block">wait</i></ng-template>`,
      { rows: Array.from({ length: 300 }), never: NEVER },
    );
    for (const index of [0, 299, 150, 0]) {
      const [row, fallback] = ['[aria-busy=true]', 'i'].map(
        (tag) => page.element.querySelectorAll(tag)[index],
      );
      row.scrollIntoView({ block: 'center' });
      await until(() => isPainted(fallback));
      expect(boxOf(fallback).slice(0, 3)).toEqual(boxOf(row).slice(0, 3));
    }
  });

  it('shares the host with a light that hides it', async () => {
    let answer!: Subject<string>;
    const busy = signal(false);
    const page = mount(
      `${TOOLBAR}<div [rxSuspense]="wait" [rxSuspenseWhen]="busy()" [rxErrorLight]="oops" rxErrorLightHide
        style="height: 5000px">text {{ data | push: { initial: '' } }}</div>
      <ng-template #wait>wait</ng-template><ng-template #oops><p>oops</p></ng-template>`,
      { data: defer(() => (answer = new Subject<string>())), busy },
    );
    scrollTo(0, 2000);
    answer.error('down');
    for (const [isBusy, text] of [
      [false, 'oops'],
      [true, 'wait oops'],
      [false, 'oops'],
    ] as const) {
      busy.set(isBusy);
      await frames();
      expect([page.text(), isPainted(page.find('p')), scrollY]).toEqual([text, true, 2000]);
    }
  });
});
