import { Location } from '@angular/common';
import { provideLocationMocks } from '@angular/common/testing';
import {
  APP_BOOTSTRAP_LISTENER,
  ApplicationRef,
  ElementRef,
  inject,
  signal,
  ViewEncapsulation,
  type WritableSignal,
} from '@angular/core';
import { TestBed } from '@angular/core/testing';
import { provideRouter, Router, RouterOutlet, withInMemoryScrolling } from '@angular/router';
import { defer, Subject } from 'rxjs';
import { frames, mountLaidOut, until } from '../../../spec-kit/layout';
import { component, mount } from '../../../spec-kit/mount';
import { isPainted } from '../../../spec-kit/painted';

const TALL = '<div style="height: 5000px">VALUE</div>';
const block = (height: number) => `<div style="height: ${height}px"></div>`;
/** Without scroll anchoring, as in WebKit, any content that grows above the reader moves the page. */
const HAS_ANCHORING = CSS.supports('overflow-anchor', 'auto');
const WAIT = '<ng-template #wait>wait</ng-template>';

describe('Through a wait, the reader', () => {
  afterEach(() => scrollTo(0, 0));

  for (const [name, content] of Object.entries({
    'an article': `<div BOUNDARY>${TALL}</div>`,
    'an article in a wrapper that clips': `<main style="overflow-x: hidden"><div BOUNDARY>${TALL}</div></main>`,
    'an article in a card that contains it': `<main style="overflow: hidden; position: relative"><div BOUNDARY>${TALL}</div></main>`,
    'a footer after the content': `<div BOUNDARY style="height: 1900px">VALUE</div><div style="height: 1500px"></div>`,
    'a table body': `<table><tbody BOUNDARY><tr><td>${TALL}</td></tr></tbody></table>`,
    'a table body with more after it': `<table><tbody BOUNDARY><tr><td>${TALL}</td></tr></tbody></table>${block(5000)}`,
    'the gap before an article': `${block(1990)}<span BOUNDARY><p style="height: 50px; margin: 30px">VALUE</p></span>${block(5000)}`,
    'an article with more after it': `<div BOUNDARY>${TALL}</div>${block(5000)}`,
    'display: contents': `<div BOUNDARY style="display: contents">${TALL}</div>`,
  })) {
    it(`keeps their place in ${name}`, async () => {
      const page = mountLaidOut(content);
      scrollTo(0, 2000);
      await page.hide();
      await page.reveal();
      expect(scrollY).toBe(2000);
    });
  }

  for (const [name, content] of Object.entries({
    'the footer of an article': `<div BOUNDARY style="height: 1900px">VALUE</div>${block(1500)}`,
    'an article in a card that contains it': `<main style="overflow: hidden; position: relative"><div BOUNDARY>${TALL}</div></main>`,
    'a host with a set height in a card': `<main style="overflow: hidden; position: relative"><div BOUNDARY style="height: 5000px">VALUE</div></main>`,
    'a table body': `<table style="border-spacing: 0"><tbody BOUNDARY><tr><td>${TALL}</td></tr></tbody></table>`,
  })) {
    it(`can be taken to ${name}, as a router does`, async () => {
      const page = mountLaidOut(content);
      const { scrollHeight } = document.documentElement;
      await page.hide();
      expect(document.documentElement.scrollHeight).toBeCloseTo(scrollHeight, -0.5);
      scrollTo(0, 2000);
      await page.reveal();
      expect(scrollY).toBe(2000);
    });
  }

  describe('who has scrolled past the content', () => {
    const PAST = `<div BOUNDARY>${block(500)}VALUE</div>${block(1400)}<p>read</p>${block(3000)}`;
    for (const [name, content] of Object.entries({
      'on the page': PAST,
      'in a scroller': `<main style="height: 200px; overflow: auto; scroll-behavior: smooth">${PAST}</main>`,
      'with no box': PAST.replace('BOUNDARY', 'BOUNDARY style="display: contents"'),
      'in a column beside theirs': `<div style="display: flex"><aside><div BOUNDARY>${block(500)}VALUE</div><i>more</i></aside>
        <div>${block(1900)}<p>read</p>${block(3000)}</div></div>`,
    })) {
      if (!HAS_ANCHORING) continue;
      it(`${name} sees nothing move, though it comes back taller`, async () => {
        const page = mountLaidOut(content);
        page.find('p').scrollIntoView({ behavior: 'instant' });
        const top = () => page.find('p').getBoundingClientRect().top;
        const before = top();
        await page.hide();
        expect(top()).toBeCloseTo(before, -0.5);
        page.find('#host > div').style.height = '700px';
        await page.reveal();
        expect(top()).toBeCloseTo(before, -0.5);
      });
    }

    it('stays at the end of the page through a fallback that is taller than it', async () => {
      const page = mountLaidOut(
        `<div BOUNDARY>${block(50)}VALUE</div><p style="height: 3000px">end</p>
        <ng-template #wait>${block(300)}</ng-template>`,
      );
      scrollTo(0, 9000);
      const end = scrollY;
      await page.hide();
      await page.reveal();
      expect(scrollY).toBeCloseTo(end, -0.5);
    });

    if (HAS_ANCHORING)
      it('sees nothing move when content replaces a first fallback', async () => {
        const source = new Subject<boolean>();
        const page = mount(
          `<div [rxSuspense]="wait">@if (source | push) {${block(500)}}</div>
        ${block(1400)}<p>read</p>${block(3000)}<ng-template #wait>${block(42)}</ng-template>`,
          { source },
        );
        page.find('p').scrollIntoView();
        await frames();
        const top = () => page.find('p').getBoundingClientRect().top;
        const before = top();
        source.next(true);
        await frames();
        expect(top()).toBeCloseTo(before, -0.5);
      });

    it('stays at the top if they have gone there meanwhile', async () => {
      const page = mountLaidOut(PAST);
      scrollTo(0, 2000);
      await page.hide();
      scrollTo(0, 0);
      await page.reveal();
      expect(scrollY).toBe(0);
    });
  });

  for (const top of [300, 600, 2000]) {
    it(`keeps their place at ${top} through a wait, a failure and a retry`, async () => {
      let answer!: Subject<string>;
      const source = signal<unknown>('');
      const page = mount(
        `<div [rxSuspense]="wait" [rxErrorLight]="oops" rxErrorLightHide>${block(500)}{{ source() | push }}</div>
        <p style="height: 5000px"></p>${WAIT}
        <ng-template #oops let-retry="retry"><button style="height: 60px" (click)="retry()"></button></ng-template>`,
        { source },
      );
      scrollTo(0, top);
      const seen = () => Math.round(page.find('p').getBoundingClientRect().top);
      const before = seen();
      for (const step of [
        () => source.set(defer(() => (answer = new Subject<string>()))),
        () => answer.error('down'),
        () => page.find('button').click(),
        () => answer.next(''),
      ]) {
        step();
        await page.fixture.whenStable();
        await frames();
        // A reader inside the content keeps the offset, and one past it what they see.
        if (top < 500) expect(scrollY).toBe(top);
        else expect(Math.abs(seen() - before)).toBeLessThanOrEqual(1);
      }
    });
  }

  for (const order of ['abab', 'abba', 'baab', 'baba']) {
    it(`keeps their place through two waits that overlap (${order})`, async () => {
      const busy: Record<string, WritableSignal<boolean>> = { a: signal(false), b: signal(false) };
      const part = (name: string) =>
        `<div [rxSuspense]="wait" [rxSuspenseWhen]="${name}()">${block(3000)}</div>`;
      mount(part('a') + part('b') + block(3000) + WAIT, busy);
      for (const top of [1000, 4500, 7000]) {
        scrollTo(0, top);
        for (const name of order) {
          busy[name].update((on) => !on);
          await frames();
        }
        expect(scrollY).toBe(top);
      }
    });
  }

  for (const order of ['abab', 'abba', 'baab', 'baba']) {
    it(`keeps their place in a host that scrolls another (${order})`, async () => {
      const busy: Record<string, WritableSignal<boolean>> = { a: signal(false), b: signal(false) };
      const page = mount(
        `<main [rxSuspense]="wait" [rxSuspenseWhen]="a()" style="height: 200px; overflow: auto">
          <div [rxSuspense]="wait" [rxSuspenseWhen]="b()">${block(5000)}</div>
        </main>${WAIT}`,
        busy,
      );
      page.find('main').scrollTop = 2000;
      for (const name of order) {
        busy[name].update((on) => !on);
        await frames();
        expect(page.find('main').scrollTop).toBe(2000);
        expect(page.element.offsetHeight).toBe(200);
      }
    });
  }

  it('keeps their place in a tall fallback through a resize', async () => {
    const page = mountLaidOut(
      `<div BOUNDARY>VALUE</div><ng-template #wait>${block(5000)}</ng-template>`,
    );
    await page.hide();
    scrollTo(0, 2000);
    page.element.style.width = '300px';
    await until(() => page.host.offsetWidth === 300);
    expect([page.host.offsetWidth, scrollY]).toEqual([300, 2000]);
  });

  it('keeps their place in a wide table, and in a list that grows upwards', async () => {
    const page = mountLaidOut(
      `<main style="display: flex; flex-direction: column-reverse; height: 200px; overflow: auto">
        <section style="flex: none; overflow-x: auto"><div BOUNDARY style="width: 5000px">${TALL}</div></section>
      </main>`,
    );
    const [list, table] = [page.find('main'), page.find('section')];
    [list.scrollTop, table.scrollLeft] = [-2000, 1000];
    await page.hide();
    await page.reveal();
    expect([list.scrollTop, table.scrollLeft]).toEqual([-2000, 1000]);
  });

  const SCROLLER = 'class="scroller" style="height: 200px; overflow: auto"';
  for (const [name, content] of Object.entries({
    'around the host': `<div ${SCROLLER}><div BOUNDARY>${TALL}</div></div>`,
    'that is the host': `<div BOUNDARY ${SCROLLER}>${TALL}</div>`,
    'that is the host, and gets its height from a flex column': `<div style="display: flex; flex-direction: column; max-height: 200px"><div BOUNDARY class="scroller" style="overflow: auto">${TALL}</div></div>`,
    'in a column that its parent squeezes': `<div style="display: flex; flex-direction: column; max-height: 200px"><div BOUNDARY style="display: flex; flex-direction: column; min-height: 0"><div class="scroller" style="overflow: auto">${TALL}</div></div></div>`,
    'around table rows': `<div ${SCROLLER}><table><tbody BOUNDARY><tr><td>${TALL}</td></tr></tbody></table></div>`,
    'under a host with no box, in a flex row': `<div style="display: flex"><div BOUNDARY style="display: contents"><div class="scroller" style="flex: 1; height: 200px; overflow: auto">${TALL}</div></div></div>`,
    'in the host': `<div BOUNDARY><div ${SCROLLER}>${TALL}</div></div>`,
    'that fills a grid item': `<div style="display: grid; grid-template-rows: 200px"><div BOUNDARY><div class="scroller" style="height: 100%; overflow: auto">${TALL}</div></div></div>`,
  })) {
    it(`keeps their place in a scroller ${name}`, async () => {
      const page = mountLaidOut(content);
      const scroller = page.find('.scroller');
      scroller.scrollTop = 2000;
      await page.hide();
      expect(scroller.scrollTop).toBe(2000);
      expect(document.documentElement.scrollHeight).toBeLessThan(5000);
      await page.reveal();
      expect(scroller.scrollTop).toBe(2000);
    });
  }

  it('is not taken back from where they have scrolled meanwhile', async () => {
    const page = mountLaidOut(
      `<div BOUNDARY style="height: 1900px">VALUE</div><div style="height: 1500px"></div>`,
    );
    scrollTo(0, 2000);
    await page.hide();
    scrollTo(0, 7);
    await page.reveal();
    expect(scrollY).toBe(7);
  });

  it('finds a chat at its end, which scrolled there while hidden', async () => {
    class Chat {
      readonly element = inject<ElementRef<Element>>(ElementRef).nativeElement;
      ngAfterViewInit() {
        this.element.scrollTop = this.element.scrollHeight;
      }
    }
    const host = { style: 'display: block; height: 100px; overflow: auto' };
    const template = '<div style="height: 900px"></div>';
    const imports = [component({ selector: 'x-chat', host, template }, Chat)];
    const late = signal(false);
    const page = mountLaidOut(
      '<div BOUNDARY>@if (late()) {<x-chat />} VALUE</div>',
      { late },
      { imports },
    );
    await page.hide();
    late.set(true);
    await frames();
    await page.reveal();
    expect(page.find('x-chat').scrollTop).toBe(800);
  });

  it('is taken to an anchor by the router, and back to where they were', async () => {
    let title!: Subject<string>;
    class Article {
      title = defer(() => (title = new Subject<string>()));
    }
    const template = `<p style="height: 3000px; margin: 0">{{ title | push }}</p><p id="part" style="height: 3000px; margin: 0"></p>`;
    const routes = [
      { path: 'article', component: component({ template }, Article) },
      { path: '**', component: component({ template: 'other' }, class {}) },
    ];
    const scrolling = withInMemoryScrolling({
      anchorScrolling: 'enabled',
      scrollPositionRestoration: 'enabled',
    });
    const page = mount(
      `<div style="display: flex; flex-direction: column"><h1>Site</h1><main [rxSuspense]="wait"><router-outlet /></main></div>${WAIT}`,
      {},
      {
        imports: [RouterOutlet],
        providers: [provideRouter(routes, scrolling), provideLocationMocks()],
      },
    );
    TestBed.inject(ApplicationRef).components.push(page.fixture.componentRef);
    for (const listener of TestBed.inject(APP_BOOTSTRAP_LISTENER))
      listener(page.fixture.componentRef);
    const router = TestBed.inject(Router);
    const arrive = async () => {
      await until(() => scrollY > 2000);
      expect(page.text()).toBe('Site wait');
      title.next('Title');
      await frames();
    };

    await router.navigateByUrl('/article#part');
    await arrive();
    expect(page.find('#part').getBoundingClientRect().top).toBeCloseTo(0, -0.5);
    scrollTo(0, 4000);
    await router.navigateByUrl('/other');
    await until(() => scrollY === 0);
    TestBed.inject(Location).back();
    await arrive();
    expect(scrollY).toBe(4000);
  });
});

describe('While content is hidden,', () => {
  const shadow = (template: string) => [
    component(
      { selector: 'x-shadow', template, encapsulation: ViewEncapsulation.ShadowDom },
      class {},
    ),
  ];
  const isUsable = (button: HTMLElement) => {
    button.scrollIntoView();
    button.focus();
    const { x, y, width, height } = button.getBoundingClientRect();
    const root = button.getRootNode() as Document | ShadowRoot;
    const outermost = root instanceof ShadowRoot ? root.host : button;
    return [
      root.activeElement === button,
      document.elementFromPoint(x + width / 2, y + height / 2) === outermost,
    ];
  };
  afterEach(() => scrollTo(0, 0));

  it('a child that sets its own visibility cannot be seen, clicked or focused', async () => {
    const button =
      '<button style="visibility: visible !important; pointer-events: auto">b</button>';
    const page = mountLaidOut(
      `<div BOUNDARY>${button}<x-shadow />VALUE</div>`,
      {},
      { imports: shadow(button) },
    );
    const buttons = [
      page.find('button'),
      page.find('x-shadow').shadowRoot!.querySelector('button')!,
    ];
    expect(buttons.flatMap(isUsable)).not.toContain(false);
    buttons[1].blur();
    await page.hide();
    expect(buttons.flatMap(isUsable)).not.toContain(true);
    expect(buttons.map((each) => each.checkVisibility({ opacityProperty: true }))).toEqual([
      false,
      false,
    ]);
  });

  it('it is so inside a shadow root too', async () => {
    class Inner {
      source = new Subject();
    }
    const template = `<p [rxSuspense]="wait">secret {{ source | push }}</p>${WAIT}`;
    const metadata = { selector: 'x-shadow', template, encapsulation: ViewEncapsulation.ShadowDom };
    const page = mount('<x-shadow />', {}, { imports: [component(metadata, Inner)] });
    await frames();
    const host = page.find('x-shadow').shadowRoot!.querySelector('p')!;
    expect([host.innerText, isPainted(host.firstChild!)]).toEqual(['wait', false]);
  });

  it('the focus is kept for a field in a shadow root', async () => {
    const page = mountLaidOut(
      '<div BOUNDARY><x-shadow />VALUE</div>',
      {},
      { imports: shadow('<input type="checkbox" />') },
    );
    const root = page.find('x-shadow').shadowRoot!;
    root.querySelector('input')!.focus();
    await page.hide();
    root.querySelector('input')!.blur();
    await page.reveal();
    expect(root.activeElement?.localName).toBe('input');
  });

  it('the focus is kept when an inner boundary shows before the outer', async () => {
    const outer = signal(false);
    const page = mountLaidOut(
      '<div [rxSuspense]="wait" [rxSuspenseWhen]="outer()"><div BOUNDARY [rxSuspenseWhen]="inner()"><input type="checkbox" /></div></div>',
      { outer, inner: signal(false) },
    );
    const { inner } = page.fixture.componentInstance as { inner: typeof outer };
    page.find('input').focus();
    for (const flag of [inner, outer, inner, outer]) {
      flag.update((on) => !on);
      await frames();
      if (inner()) page.find('input').blur();
    }
    expect(document.activeElement).toBe(page.find('input'));
  });

  it('the focus is kept for a field that has a transition', async () => {
    const page = mountLaidOut(
      '<div BOUNDARY><input type="checkbox" style="transition: all 100s" />VALUE</div>',
    );
    page.find('input').focus();
    await page.hide();
    for (const each of page.find('input').getAnimations()) each.finish();
    page.find('input').blur();
    await page.reveal();
    expect(document.activeElement).toBe(page.find('input'));
  });

  for (const [name, content, focused] of [
    ['an element', '<p>{{ data | push }}</p>', 'p'],
    ['an element that comes with the answer', '<p *rxLet="data; let text">{{ text }}</p>', 'p'],
    ['only text', '{{ data | push }}', 'div'],
  ]) {
    it(`the focus of a retry button goes into a host with no box and ${name}`, async () => {
      let source!: Subject<string>;
      const page = mount(
        `<div [rxErrorLight]="oops" style="display: contents">${content}</div>
        <ng-template #oops let-retry="retry"><button (click)="retry()">again</button></ng-template>`,
        { data: defer(() => (source = new Subject<string>())) },
      );
      source.error('down');
      await until(() => page.find('button'));
      page.find('button').focus();
      page.find('button').click();
      await until(() => !page.find('button'));
      source.next('fine');
      await until(() => document.activeElement !== document.body);
      expect(document.activeElement).toBe(page.find(focused));
    });
  }

  it('it is out of sight inside a modal dialog too', async () => {
    const page = mountLaidOut('<dialog><div BOUNDARY>secret VALUE</div></dialog>');
    page.find<HTMLDialogElement>('dialog').showModal();
    await page.hide();
    expect(page.text()).toBe('wait');
  });

  it('an open popover in it cannot be seen', async () => {
    const page = mountLaidOut('<div BOUNDARY><p popover="manual">tip</p>VALUE</div>');
    page.find('p').showPopover();
    await page.hide();
    expect(page.find('p').checkVisibility({ visibilityProperty: true })).toBeFalse();
  });

  describe('a modal dialog in it', () => {
    const DIALOG = '<dialog><button>ok</button></dialog>';

    for (const [name, content, imports] of [
      ['a child', `<div BOUNDARY>${DIALOG}VALUE</div>`, () => []],
      ['in a shadow root', '<div BOUNDARY><x-shadow />VALUE</div>', () => shadow(DIALOG)],
      ['the host itself', '<dialog BOUNDARY><button>ok</button>VALUE</dialog>', () => []],
    ] as const) {
      it(`that is open and ${name} keeps it shown until it closes`, async () => {
        const page = mountLaidOut(content, {}, { imports: imports() });
        const dialog = (page.find('x-shadow')?.shadowRoot ?? page.element).querySelector('dialog')!;
        dialog.showModal();
        await page.hide();
        expect(isUsable(dialog.querySelector('button')!)).toEqual([true, true]);
        expect([page.host.ariaBusy, page.find('#wait')]).toEqual(['true', null!]);
        dialog.close();
        await until(() => page.find('#wait'));
        expect(page.text()).toBe(dialog === page.host ? '' : 'wait');
      });
    }

    it('that is removed while open no longer keeps it shown', async () => {
      const page = mountLaidOut(`<div BOUNDARY>${DIALOG}page VALUE</div>`);
      page.find<HTMLDialogElement>('dialog').showModal();
      await page.hide();
      page.find('dialog').remove();
      await until(() => page.find('#wait'));
      expect(page.text()).toBe('wait');
    });

    it('that opens during the wait can be used', async () => {
      const page = mountLaidOut(`<div BOUNDARY>${DIALOG}VALUE</div>`);
      await page.hide();
      page.find<HTMLDialogElement>('dialog').showModal();
      expect(isUsable(page.find('button'))).toEqual([true, true]);
    });
  });
});
