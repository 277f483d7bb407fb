import { signal, ViewEncapsulation } from '@angular/core';
import { NEVER } from 'rxjs';
import { boxOf, frames, mountLaidOut, until } from '../../../spec-kit/layout';
import { component, mount } from '../../../spec-kit/mount';
import { isPainted } from '../../../spec-kit/painted';

// Material's hosts, and the pixels of screenshots, are in test/hosts.

const TEXT = '<p id="secret" style="margin: 0; height: 60px">secret VALUE</p>';
const TALL = '<p id="secret" style="margin: 0; height: 3000px">secret VALUE</p>';
const SCROLLS = 'height: 200px; overflow: auto';
const PIXEL = `data:image/svg+xml,<svg xmlns='http://www.w3.org/2000/svg'/>`;
const WHEN = '[rxSuspenseWhen]="busy()"';

const shadow = () => [
  component(
    {
      selector: 'x-shadow',
      template: '<p>own</p><slot></slot>',
      encapsulation: ViewEncapsulation.ShadowDom,
    },
    class {},
  ),
];

describe('A fallback is painted, and moves nothing,', () => {
  afterEach(() => scrollTo(0, 0));

  for (const [name, content] of Object.entries({
    'an inline host in a line': `<p>Hello <b BOUNDARY ${WHEN} style="padding: 4px 0"><i id="secret">a long secret name</i></b> there</p>`,
    'an inline host around paragraphs': `<p>before</p><span BOUNDARY ${WHEN}><p id="secret">one</p><p>two</p></span>`,
    'a host that scrolls': `<div BOUNDARY ${WHEN} style="${SCROLLS}">${TEXT}<p style="height: 900px"></p></div>`,
    'a host with a shadow root': `<x-shadow BOUNDARY ${WHEN} style="display: block">${TEXT}</x-shadow>`,
    'a host with no box': `<p>before</p><div BOUNDARY ${WHEN} style="display: contents"><p id="secret">one</p><p>two</p></div>`,
    'a host with no box in a grid': `<div style="display: grid; grid-template-columns: 1fr 1fr"><i>a</i><div BOUNDARY ${WHEN} style="display: contents">${TEXT}</div></div>`,
    'a table': `<table BOUNDARY ${WHEN}><tr><td>${TEXT}</td></tr></table>`,
    'an image': `<p>a <img BOUNDARY ${WHEN} alt="" width="90" height="40" src="${PIXEL}"> b</p>`,
    'an image in a flex row': `<div style="display: flex; gap: 9px">a <img BOUNDARY ${WHEN} alt="" width="90" height="40" src="${PIXEL}"></div>`,
    'a text area': `<textarea BOUNDARY ${WHEN}>typed</textarea>`,
    'an svg': `<svg BOUNDARY ${WHEN} width="90" height="40"><rect id="secret" width="90" height="40" /></svg>`,
    'a right-to-left host': `<div dir="rtl"><div BOUNDARY ${WHEN} style="width: 50%">${TEXT}</div></div>`,
    'a right-to-left image': `<p dir="rtl">a <img BOUNDARY ${WHEN} alt="" width="90" height="40" src="${PIXEL}"></p>`,
    'a host in a scaled box that clips': `<div style="scale: 0.8; overflow: hidden"><div BOUNDARY ${WHEN}>${TEXT}</div></div>`,
  })) {
    it(`in ${name}`, async () => {
      const busy = signal(false);
      const page = mountLaidOut(
        `${content}<p id="after">after</p><ng-template #wait><div id="wait" style="height: 12px"></div></ng-template>`,
        { busy },
        { imports: shadow() },
      );
      const [after, secret] = [page.find('#after'), page.find('#secret') ?? page.host];
      const before = [boxOf(after), boxOf(secret)];
      for (const isBusy of [true, false]) {
        busy.set(isBusy);
        await frames();
        expect([boxOf(after), boxOf(secret)]).toEqual(before);
        expect(isPainted(secret)).toBe(!isBusy);
        if (isBusy) expect(isPainted(page.find('#wait'))).toBeTrue();
      }
      expect(page.find('rx-overlay')).toBeNull();
    });
  }
});

describe('A fallback', () => {
  afterEach(() => scrollTo(0, 0));

  for (const [name, content] of Object.entries({
    'a scroller that is not positioned': `<main style="${SCROLLS}"><div BOUNDARY>${TALL}</div></main>`,
    'a host that scrolls': `<main BOUNDARY style="${SCROLLS}">${TALL}</main>`,
    'a wide host': `<main style="${SCROLLS}"><div BOUNDARY style="width: 5000px">${TALL}</div></main>`,
  })) {
    it(`stays in view in ${name}, with no script`, async () => {
      const page = mountLaidOut(content);
      page.find('main').scrollTo(500, 500);
      await page.hide();
      for (const offset of [500, 1500, 0]) {
        page.find('main').scrollTo(offset, offset);
        expect(isPainted(page.find('#wait'))).toBeTrue();
      }
    });
  }

  for (const value of ['', 'text']) {
    for (const [name, host] of Object.entries({
      'an accordion that closes': `<div [style.height.px]="open() ? null : 0" style="overflow: hidden"><div [rxSuspense]="wait">CONTENT</div></div>`,
      'a hidden host': '<section [hidden]="!open()" [rxSuspense]="wait">CONTENT</section>',
      'a dialog that is closed': '<dialog [open]="open()" [rxSuspense]="wait">CONTENT</dialog>',
    })) {
      it(`is seen only while ${name} is${value ? '' : ', though that is empty'}`, async () => {
        const open = signal(false);
        const page = mount(
          `${host.replace('CONTENT', `${value}{{ never | push }}`)}<ng-template #wait><p id="wait">wait</p></ng-template>`,
          { open, never: NEVER },
        );
        for (const isOpen of [false, true, false, true]) {
          open.set(isOpen);
          await frames(5);
          expect(isPainted(page.find('#wait'))).toBe(isOpen);
        }
      });
    }

    it(`has the direction and the language of ${value ? 'a' : 'an empty'} host`, async () => {
      const page = mountLaidOut(`<section BOUNDARY dir="rtl" lang="ar">${value}VALUE</section>`);
      await page.hide();
      expect(page.find('#wait').matches(':dir(rtl):lang(ar)')).toBeTrue();
    });
  }

  it('makes its host grow and shrink with a <details> in it', async () => {
    const page = mountLaidOut(
      `<div BOUNDARY>text VALUE</div><p id="after">after</p>
      <ng-template #wait><details id="wait"><summary>more</summary><div style="height: 200px"></div></details></ng-template>`,
    );
    await page.hide();
    for (const isOpen of [true, false]) {
      page.find<HTMLDetailsElement>('#wait').open = isOpen;
      await until(() => page.host.offsetHeight > 200 === isOpen);
      expect([page.host.offsetHeight > 200, isPainted(page.find('#after'))]).toEqual([
        isOpen,
        true,
      ]);
    }
  });

  it('stays at the top of an empty host that gets content during the wait', async () => {
    const late = signal(false);
    const page = mountLaidOut(
      `<div BOUNDARY>@if (late()) {<p style="margin: 0; height: 60px"></p>} VALUE</div>`,
      { late },
    );
    await page.hide();
    const before = boxOf(page.find('#wait'));
    late.set(true);
    await frames(5);
    expect([boxOf(page.find('#wait')), page.host.offsetHeight]).toEqual([before, 60]);
  });

  for (const binding of [
    '[innerHTML]="text()"',
    '[rxBind]="text"',
    '[rxBind]="{ innerHTML: text }"',
  ]) {
    it(`outlives what ${binding} writes to its host`, async () => {
      const [text, busy] = [signal('old'), signal(true)];
      const page = mountLaidOut(`<div BOUNDARY ${WHEN} ${binding}></div>`, { text, busy });
      text.set('new');
      await frames();
      expect([page.text(), isPainted(page.find('#wait'))]).toEqual(['wait', true]);
      busy.set(false);
      await frames();
      expect(page.text()).toBe('new');
    });
  }

  it('hides the content again when other code has replaced the adopted stylesheets', async () => {
    const page = mountLaidOut(`<div BOUNDARY>${TEXT}</div>`);
    for (let round = 0; round < 2; round++) {
      await page.hide();
      document.adoptedStyleSheets = [];
      await frames();
      expect([page.text(), isPainted(page.find('#secret'))]).toEqual(['wait', false]);
      await page.reveal();
      document.adoptedStyleSheets = [];
    }
  });

  it('keeps the layout in a browser with no checkVisibility', async () => {
    const original = Object.getOwnPropertyDescriptor(Element.prototype, 'checkVisibility')!;
    Reflect.deleteProperty(Element.prototype, 'checkVisibility');
    try {
      const page = mountLaidOut(`<div BOUNDARY>${TEXT}</div>`);
      await page.hide();
      expect([page.text(), page.host.offsetHeight]).toEqual(['wait', 60]);
    } finally {
      Object.defineProperty(Element.prototype, 'checkVisibility', original);
    }
  });
});
