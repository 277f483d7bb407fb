import { signal } from '@angular/core';
import { TestBed } from '@angular/core/testing';
import { NEVER, Subject } from 'rxjs';
import { boxOf, frames, mountLaidOut, until } from '../../../spec-kit/layout';
import { mount } from '../../../spec-kit/mount';
import { isPainted } from '../../../spec-kit/painted';

const TEXT = 'some words that wrap '.repeat(30);
const CHILD = `<div id="child">${TEXT}VALUE</div>`;
const SIDE = '<div style="width: 90px; flex: none">side</div>';
const GRID = 'display: grid; grid-template-columns: 90px 1fr; gap: 8px';
const FULL = '<div id="child" style="height: 100%">VALUE</div>';
const COLUMN = 'display: flex; flex-direction: column';
const SQUEEZED = `<div id="child" style="overflow: hidden">${TEXT}VALUE</div>`;

const HOSTS = {
  'a block': `<div BOUNDARY style="padding: 3%; margin: 5px; border: 2px solid">${CHILD}</div>`,
  'a centred block': `<div BOUNDARY style="max-width: 60%; margin: auto">${CHILD}</div>`,
  'a right-to-left block': `<div dir="rtl"><div BOUNDARY style="width: 50%">${CHILD}</div></div>`,
  'an inline element around blocks': `<span BOUNDARY>${CHILD}</span>`,
  'an inline element around a full height': `<div style="height: 150px"><span BOUNDARY>${FULL}</span></div>`,
  'an inline block': `<p BOUNDARY style="display: inline-block"><b id="child">short VALUE</b></p>`,
  'a growing flex item': `<div style="display: flex; gap: 8px">${SIDE}<div BOUNDARY style="flex: 1">${CHILD}</div></div>`,
  'a shrinking flex item': `<div style="display: flex">${SIDE}<div BOUNDARY>${CHILD}</div></div>`,
  'an item of a flex column': `<div style="display: flex; flex-direction: column; height: 200px">${SIDE}<div BOUNDARY style="flex: 1; min-height: 0">${FULL}</div></div>`,
  'a grid item': `<div style="${GRID}">${SIDE}<div BOUNDARY>${CHILD}</div></div>`,
  'a grid item in a named place': `<div style="${GRID}; position: relative"><div BOUNDARY style="grid-area: 1 / 2">${CHILD}</div>${SIDE}</div>`,
  'display: contents in a block': `<div BOUNDARY style="display: contents">text ${CHILD}</div>`,
  'display: contents in a flex row': `<div style="display: flex">${SIDE}<div BOUNDARY style="display: contents">${CHILD}</div></div>`,
  'display: contents in a grid': `<div style="${GRID}">${SIDE}<div BOUNDARY style="display: contents">${CHILD}</div></div>`,
  'a block whose child has a margin': `<div BOUNDARY><div id="child" style="margin: 40px">${TEXT}VALUE</div></div>`,
  'a block that shares a margin with its parent': `<main><div BOUNDARY><div id="child" style="margin: 40px">${TEXT}VALUE</div></div></main>`,
  'a block whose 100% height means nothing': `<div style="position: relative; height: 500px"><div><div BOUNDARY style="height: 100%">${FULL}</div></div></div>`,
  'a column of at most half its parent': `<div style="height: 100px"><div BOUNDARY style="${COLUMN}; max-height: 50%">${SQUEEZED}</div></div>`,
  'a column that its parent squeezes': `<div style="${COLUMN}; max-height: 60px"><div BOUNDARY style="${COLUMN}; min-height: 0">${SQUEEZED}</div></div>`,
  'a block whose child fills an ancestor': `<div style="position: relative; height: 300px"><div BOUNDARY><div id="child" style="position: absolute; inset: 0">VALUE</div></div></div>`,
  'a subgrid': `<div style="${GRID}"><div BOUNDARY style="display: grid; grid-column: 1 / -1; grid-template-columns: subgrid">${SIDE}${CHILD}</div></div>`,
  'a right-to-left flex item': `<div dir="rtl" style="display: flex">${SIDE}<div BOUNDARY style="flex: 1">${CHILD}</div></div>`,
  'a sticky block': `<div BOUNDARY style="position: sticky; top: 0">${CHILD}</div>`,
  'a table': `<table BOUNDARY style="width: 80%"><tr><td>${CHILD}</td></tr></table>`,
};

const table = (rows: string) => `
  <table style="width: 100%; table-layout: fixed; border-spacing: 0">${rows}</table>
  <ng-template #wait><tr id="wait"><td>wait</td><td></td></tr></ng-template>`;
const CELLS = `<td>${CHILD}</td><td>more</td>`;
const ROWS = {
  'a table row': table(`<tbody><tr BOUNDARY>${CELLS}</tr></tbody>`),
  'a table body': table(`<tbody BOUNDARY><tr>${CELLS}</tr></tbody>`),
  'display: contents around rows': table(
    `<tbody><div BOUNDARY style="display: contents"><tr>${CELLS}</tr></div></tbody>`,
  ),
};

const SMALL = '<ng-template #wait><div id="wait" style="height: 9px"></div></ng-template>';
/** A row, and a host with no box, keep their fallback in the flow. */
const IN_FLOW = /contents|row$/;
const BOXED = Object.fromEntries(
  Object.entries(HOSTS).filter(([name]) => !IN_FLOW.test(name) && !name.includes('fills an')),
);

const framed = (content: string) =>
  `<div id="frame" style="width: 400px">${content}<div id="after">after</div></div>`;

describe('Hidden content', () => {
  afterEach(() => scrollTo(0, 0));

  for (const [name, content] of Object.entries({ ...HOSTS, ...ROWS })) {
    describe(`in ${name}`, () => {
      it('keeps its size through a resize, and is whole afterwards', async () => {
        const page = mountLaidOut(framed(content));
        const [frame, child] = [page.find('#frame'), page.find('#child')];
        const size = () => boxOf(child).slice(2);
        // A style that has been set and taken back leaves the attribute in its normal form.
        page.host.style.cssText += '';
        const [html, wide] = [page.element.innerHTML, size()];
        frame.style.width = '300px';
        const narrow = size();

        await page.hide();
        if (!IN_FLOW.test(name)) expect(size()).toEqual(narrow);
        frame.style.width = '400px';
        await frames();
        if (!IN_FLOW.test(name)) expect(size()).toEqual(wide);
        await page.reveal();
        expect(size()).toEqual(wide);
        expect(page.element.innerHTML.replace(/<!--.*?-->|;"/g, '')).toBe(
          html.replace(/<!--.*?-->|;"/g, ''),
        );
      });

      it('cannot be seen', async () => {
        const page = mountLaidOut(framed(content));
        await page.hide();
        expect(page.find('#child').checkVisibility({ visibilityProperty: true })).toBeFalse();
        expect([isPainted(page.find('#child')), isPainted(page.find('#wait'))]).toEqual([
          false,
          true,
        ]);
      });
    });
  }

  for (const [name, content] of Object.entries(BOXED)) {
    it(`moves nothing in ${name}, and has the fallback over it`, async () => {
      const page = mountLaidOut(framed(`<p>before</p>${content}${SMALL}`));
      const boxes = () => ['#child', '#after'].map((each) => boxOf(page.find(each)));
      const before = boxes();
      await page.hide();
      expect(boxes()).toEqual(before);
      expect(boxOf(page.find('#wait')).slice(0, 3)).toEqual(boxOf(page.host).slice(0, 3));
    });
  }

  it('gives content that comes during the wait the size that it will have', async () => {
    const late = signal(false);
    const content = `@if (late()) {<div id="late">${TEXT}</div>} VALUE`;
    for (const tag of ['div', 'span']) {
      late.set(false);
      const page = mountLaidOut(framed(`<${tag} BOUNDARY>${content}</${tag}>`), { late });
      await page.hide();
      late.set(true);
      page.check();
      const hidden = boxOf(page.find('#late'));
      await page.reveal();
      expect(hidden).toEqual(boxOf(page.find('#late')));
      TestBed.resetTestingModule();
    }
  });

  it('lets content that comes during the wait outgrow a least height', async () => {
    const late = signal(false);
    const content = '@if (late()) {<div id="late" style="height: 600px"></div>} VALUE';
    const page = mountLaidOut(
      `<div BOUNDARY style="${COLUMN}; min-height: 99px">${content}</div>`,
      {
        late,
      },
    );
    await page.hide();
    late.set(true);
    page.check();
    expect(page.find('#late').offsetHeight).toBe(600);
  });

  for (const [name, fallback] of Object.entries({
    text: 'Loading, please wait',
    'an element with no box': '<div style="display: contents"><p>Loading, please wait</p></div>',
  })) {
    it(`has the room that a fallback of ${name} takes meanwhile`, async () => {
      const page = mountLaidOut(
        `<div style="display: flex; width: 400px"><div BOUNDARY style="flex: 1">VALUE</div></div>
        <ng-template #wait>${fallback}</ng-template>`,
      );
      await page.hide();
      expect([page.host.offsetWidth, page.text()]).toEqual([400, 'Loading, please wait']);
    });
  }

  it('keeps the size of a canvas', async () => {
    const page = mountLaidOut('<p>a <canvas BOUNDARY width="50" height="40">VALUE</canvas></p>');
    await page.hide();
    expect(boxOf(page.host).slice(2)).toEqual([50, 40]);
  });

  it('is hidden in another document, as in a window that the app has opened', async () => {
    const page = mountLaidOut('<section><div BOUNDARY>secret VALUE</div></section>');
    const [section, frame] = [page.find('section'), document.createElement('iframe')];
    const loaded = new Promise((resolve) => (frame.onload = resolve));
    page.element.append(Object.assign(frame, { srcdoc: '<body>' }));
    await loaded;
    frame.contentDocument!.body.append(section);
    await page.hide();
    expect([section.innerText, page.errors]).toEqual(['wait', []]);
    await page.reveal();
    expect(section.innerText).toBe('secret');
  });

  it('keeps its size inside another hidden host, and after that one shows', async () => {
    const outer = signal(true);
    const page = mountLaidOut(
      framed(`<div [rxSuspense]="wait" [rxSuspenseWhen]="outer()" style="padding: 9px">
        <div BOUNDARY>${CHILD}</div></div>`),
      { outer },
    );
    const sizes = [];
    for (const step of [
      () => page.hide(),
      () => Promise.resolve(outer.set(false)),
      () => page.reveal(),
    ]) {
      await step();
      await frames();
      sizes.push(boxOf(page.find('#child')).slice(2));
    }
    expect(sizes).toEqual([sizes[2], sizes[2], sizes[2]]);
    expect(sizes[2][0]).toBe(382);
  });

  it('gets its size when it comes onto the page', async () => {
    const page = mountLaidOut(framed(`<div BOUNDARY><div id="child">a VALUE</div></div>`));
    page.find('#frame').hidden = true;
    await page.hide();
    page.find('#frame').hidden = false;
    await until(() => page.find('#child').offsetWidth === 400);
    expect(page.find('#child').offsetWidth).toBe(400);
  });

  for (const [name, content] of Object.entries({
    'a wide child': '<div BOUNDARY><div style="width: 5000px">VALUE</div>wide</div>',
    'a wide host': '<div BOUNDARY style="width: 5000px">VALUE wide</div>',
    'an inline host late in a line': `<span style="margin-left: 80%"></span><span BOUNDARY>${CHILD}</span>`,
  })) {
    it(`leaves the width of the page as it is with ${name}`, async () => {
      const page = mountLaidOut(content);
      const { scrollWidth } = document.documentElement;
      await page.hide();
      expect(document.documentElement.scrollWidth).toBe(scrollWidth);
    });
  }

  it('gives no scrollbar to a wrapper that is as tall as its content', async () => {
    const style = 'overflow: auto; position: relative';
    const page = mountLaidOut(framed(`<div style="${style}"><div BOUNDARY>${CHILD}</div></div>`));
    await page.hide();
    const { scrollHeight, clientHeight } = page.host.parentElement!;
    expect([page.find('#wait').offsetWidth, scrollHeight]).toEqual([400, clientHeight]);
  });

  it('leaves a tall fallback within reach in a box with a greatest height', async () => {
    const page = mountLaidOut(
      `<div style="overflow: auto; position: relative; max-height: 99px"><div BOUNDARY>a<br>b VALUE</div></div>
      <ng-template #wait><div style="height: 500px">wait</div></ng-template>`,
    );
    await page.hide();
    expect(page.host.parentElement!.scrollHeight).toBe(500);
  });

  it('loads a lazy image that a binding waits for', async () => {
    const size = new Subject<number>();
    const svg = '<svg xmlns="http://www.w3.org/2000/svg" width="9" height="9"/>';
    const src = URL.createObjectURL(new Blob([svg], { type: 'image/svg+xml' }));
    const page = mount(
      `<div [rxSuspense]="wait"><img loading="lazy" alt="" src="${src}" (load)="size.next(1)">{{ size | push }}</div>
      <ng-template #wait>wait</ng-template>`,
      { size },
    );
    page.element.scrollIntoView();
    expect(page.text()).toBe('wait');
    await until(() => page.text() === '1');
    expect(page.text()).toBe('1');
  });

  it('starts no transition as it shows', async () => {
    const page = mountLaidOut(
      `<div BOUNDARY style="transition: all 100s"><main style="transition: all 100s">${CHILD}</main></div>`,
    );
    await page.hide();
    for (const each of page.host.getAnimations({ subtree: true })) each.finish();
    await page.reveal();
    expect(page.host.getAnimations({ subtree: true })).toEqual([]);
  });

  it('leaves the host what the app has bound to it meanwhile', async () => {
    const on = signal(false);
    const page = mountLaidOut(
      `<div BOUNDARY [inert]="on()" [style.opacity]="on() ? 0.5 : 1" [style.position]="on() ? 'sticky' : null">text VALUE</div>`,
      { on },
    );
    await page.hide();
    on.set(true);
    page.check();
    expect(page.element.innerText).toBe('wait');
    await page.reveal();
    const { opacity, position } = getComputedStyle(page.host);
    expect([opacity, position, page.host.inert]).toEqual(['0.5', 'sticky', true]);
  });

  it('reads no layout for a value, hidden or not', async () => {
    const value = new Subject<number>();
    const page = mount(
      `<div [rxSuspense]="wait">{{ value | push }}<i [rxBind]="value"></i>{{ never | push }}</div>
      <div [rxSuspense]="wait"><b *rxLet="value; let v; initial: 0">{{ v }}</b></div>
      <ng-template #wait>wait</ng-template>`,
      { value, never: NEVER },
    );
    value.next(0);
    await frames();
    const reads = [
      spyOn(Element.prototype, 'getBoundingClientRect').and.callThrough(),
      spyOn(window, 'getComputedStyle').and.callThrough(),
      spyOnProperty(Element.prototype, 'clientWidth').and.callThrough(),
    ];
    for (const each of [1, 22, 333]) {
      value.next(each);
      await frames();
    }
    expect(reads.map((spy) => spy.calls.count())).toEqual([0, 0, 0]);
    expect(page.text()).toBe('wait 333');
  });

  it('writes one stylesheet for any number of hosts', () => {
    const steps = spyOn(CSSStyleSheet.prototype, 'replaceSync').and.callThrough();
    const rows = Array.from({ length: 50 });
    const page = mount(
      `@for (row of rows; track $index) {<p [rxSuspense]="wait">{{ never | push }}</p>}
      <ng-template #wait>.</ng-template>`,
      { rows, never: NEVER },
    );
    expect(page.text().replaceAll(' ', '')).toBe('.'.repeat(50));
    expect(steps.calls.count()).toBe(1);
  });
});
