import { Location } from '@angular/common';
import { provideLocationMocks } from '@angular/common/testing';
import {
  APP_BOOTSTRAP_LISTENER,
  ApplicationRef,
  ElementRef,
  inject,
  signal,
  ViewEncapsulation,
} from '@angular/core';
import { TestBed } from '@angular/core/testing';
import { provideRouter, Router, RouterOutlet, withInMemoryScrolling } from '@angular/router';
import { defer, Subject } from 'rxjs';
import { frames, mountLaidOut, until } from '../../../spec-kit/layout';
import { component, mount } from '../../../spec-kit/mount';

const TALL = '<div style="height: 5000px">VALUE</div>';
const WAIT = '<ng-template #wait>wait</ng-template>';

describe('Through a wait, the reader', () => {
  afterEach(() => scrollTo(0, 0));

  for (const [name, content] of Object.entries({
    'an article': `<div BOUNDARY>${TALL}</div>`,
    'an article in a wrapper that clips': `<main style="overflow-x: hidden"><div BOUNDARY>${TALL}</div></main>`,
    'an article in a card that contains it': `<main style="overflow: hidden; position: relative"><div BOUNDARY>${TALL}</div></main>`,
    'a footer after the content': `<div BOUNDARY style="height: 1900px">VALUE</div><div style="height: 1500px"></div>`,
    'a table body': `<table><tbody BOUNDARY><tr><td>${TALL}</td></tr></tbody></table>`,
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

  const SCROLLER = 'class="scroller" style="height: 200px; overflow: auto"';
  for (const [name, content] of Object.entries({
    'around the host': `<div ${SCROLLER}><div BOUNDARY>${TALL}</div></div>`,
    'that is the host': `<div BOUNDARY ${SCROLLER}>${TALL}</div>`,
    'that is the host, and gets its height from a flex column': `<div style="display: flex; flex-direction: column; max-height: 200px"><div BOUNDARY class="scroller" style="overflow: auto">${TALL}</div></div>`,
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
    const root = button.getRootNode() as Document;
    return [
      root.activeElement === button,
      root.elementFromPoint(x + width / 2, y + height / 2) === button,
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
    expect(host.checkVisibility({ opacityProperty: true })).toBeFalse();
  });

  it('the focus is kept for a field in a shadow root', async () => {
    const page = mountLaidOut(
      '<div BOUNDARY><x-shadow />VALUE</div>',
      {},
      { imports: shadow('<input />') },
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
      '<div [rxSuspense]="wait" [rxSuspenseWhen]="outer()"><div BOUNDARY [rxSuspenseWhen]="inner()"><input /></div></div>',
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

  it('the focus of a retry button goes into a host with no box', async () => {
    let source!: Subject<string>;
    const page = mount(
      `<div [rxErrorLight]="oops" style="display: contents"><p>{{ data | push }}</p></div>
      <ng-template #oops let-retry="retry"><button (click)="retry()">again</button></ng-template>`,
      { data: defer(() => (source = new Subject<string>())) },
    );
    source.error('down');
    await frames();
    page.find('button').focus();
    page.find('button').click();
    source.next('fine');
    await frames();
    expect(document.activeElement).toBe(page.find('p'));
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
        expect(page.text()).toBe('wait');
      });
    }

    it('that opens during the wait can be used', async () => {
      const page = mountLaidOut(`<div BOUNDARY>${DIALOG}VALUE</div>`);
      await page.hide();
      page.find<HTMLDialogElement>('dialog').showModal();
      expect(isUsable(page.find('button'))).toEqual([true, true]);
    });
  });
});
