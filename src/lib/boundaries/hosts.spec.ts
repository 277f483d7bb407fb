import { NgTemplateOutlet } from '@angular/common';
import { inject, Injector, Input, resource, signal, type TemplateRef } from '@angular/core';
import { TestBed } from '@angular/core/testing';
import {
  ActivatedRoute,
  nonBlocking,
  provideRouter,
  Router,
  RouterOutlet,
  withErrorBoundaries,
  withRouterResources,
} from '@angular/router';
import { RxSuspense } from 'rx-frame';
import { defer, of, Subject } from 'rxjs';
import { adapters } from '../../spec-kit/adapters';
import { useClock } from '../../spec-kit/clock';
import { component, mount } from '../../spec-kit/mount';

const SIDES = '<ng-template #wait>wait</ng-template><ng-template #oops>oops</ng-template>';

describe("Among Angular's own features", () => {
  const clock = useClock();
  let a: Subject<unknown>;
  beforeEach(() => (a = new Subject()));

  it('boundaries take the bindings of routed components, and let go on navigation', async () => {
    const page$ = defer(() => (a = new Subject()));
    const Routed = component(
      { selector: 'x-routed', template: '{{ page$ | push }}' },
      class {
        page$ = page$;
      },
    );
    const Plain = component({ selector: 'x-plain', template: 'plain' }, class {});
    const routes = [
      { path: 'data', loadComponent: () => Promise.resolve(Routed) },
      { path: 'plain', component: Plain },
    ];
    const page = mount(
      `<main [rxSuspense]="wait" [rxErrorLight]="oops"><router-outlet /></main>${SIDES}`,
      {},
      { imports: [RouterOutlet], providers: [provideRouter(routes)] },
    );
    const go = (url: string) => () =>
      void TestBed.inject(Router).navigateByUrl(url, { skipLocationChange: true });
    for (const [step, text] of [
      [go('data'), 'wait'],
      [go('plain'), 'plain'],
      [go('data'), 'wait'],
      [() => a.next('loaded'), 'loaded'],
      [() => a.error('no'), 'loaded oops'],
      [go('plain'), 'plain'],
    ] as const) {
      step();
      await clock.settle();
      expect(page.text()).toBe(text);
    }
  });

  describe('around an outlet', () => {
    const routed = (...args: Parameters<typeof provideRouter>) => {
      const page = mount(
        `<main [rxSuspense]="wait" [rxErrorLight]="oops"><router-outlet /></main>${SIDES}`,
        {},
        { imports: [RouterOutlet], providers: [provideRouter(...args)] },
      );
      const after = async (step: () => unknown) => (step(), await clock.settle(), page.text());
      const go = (url: string) =>
        after(() => TestBed.inject(Router).navigateByUrl(url, { skipLocationChange: true }));
      return { after, go };
    };

    it('withErrorBoundaries takes a page that throws, and the light one whose source fails', async () => {
      class Page {
        data = defer(() => (a = new Subject()));
        never = signal(new Subject());
      }
      const throws = '@if (data | push; as data) { {{ data.missing.name }} {{ never() | push }} }';
      const routes = [
        { path: 'throws', component: component({ template: throws }, class extends Page {}) },
        { path: 'fails', component: component({ template: '{{ data | push }}' }, Page) },
      ];
      const defaultErrorComponent = component({ template: 'broken' }, class {});
      const { after, go } = routed(routes, withErrorBoundaries({ defaultErrorComponent }));
      expect([
        await go('throws'),
        await after(() => a.next({})),
        await go('fails'),
        await after(() => a.error('down')),
      ]).toEqual(['wait', 'broken', 'wait', 'oops']);
    });

    it('with withRouterResources, the router waits for a blocking resource and the boundary for the rest', async () => {
      const answers: Record<string, { resolve(text: string): void; reject(error: Error): void }> =
        {};
      const load = (name: string) =>
        resource({
          loader: () =>
            new Promise<string>((resolve, reject) => (answers[name] = { resolve, reject })),
        });
      class Page {
        data = inject(ActivatedRoute).resources!;
      }
      const template = `{{ data['user'] | push }} {{ data['posts'] | push }}`;
      const resources = () => ({ user: load('user'), posts: nonBlocking(load('posts')) });
      const routes = [{ path: 'user', component: component({ template }, Page), resources }];
      const { after, go } = routed(routes, withRouterResources());
      expect([
        await go('user'),
        await after(() => answers['user'].resolve('Ada')),
        await after(() => answers['posts'].reject(new Error('down'))),
      ]).toEqual(['', 'wait', 'Ada oops']);
    });
  });

  describe('a template that an outlet shows with its own injector, as a menu does,', () => {
    const OUTLET = '<x-outlet [template]="t" />';
    const places = {
      'where it is written': (t: string) =>
        `<p [rxSuspense]="wait" [rxErrorLight]="oops">${t}</p><p>${OUTLET}</p>`,
      'where it is shown': (t: string) =>
        `${t}<p [rxSuspense]="wait" [rxErrorLight]="oops">${OUTLET}</p>`,
      'one in each place': (t: string) =>
        `<p [rxErrorLight]="oops">${t}</p><p [rxSuspense]="wait">${OUTLET}</p>`,
    };
    for (const adapter of adapters) {
      for (const [name, place] of Object.entries(places)) {
        it(`has the boundaries ${name} (${adapter.name})`, async () => {
          class Outlet {
            template!: TemplateRef<unknown>;
            injector = inject(Injector);
          }
          (Input() as PropertyDecorator)(Outlet.prototype, 'template');
          const template = '<ng-container *ngTemplateOutlet="template; injector: injector" />';
          const metadata = { selector: 'x-outlet', template, imports: [NgTemplateOutlet] };
          const props = { a: signal(a) };
          const { markup, imports = [] } = adapter.use('a', props);
          const page = mount(place(`<ng-template #t>${markup}</ng-template>`) + SIDES, props, {
            imports: [...imports, component(metadata, Outlet)],
          });
          await clock.settle();
          expect(page.text()).toBe('wait');
          a.error('no');
          await clock.settle();
          expect(page.text()).toBe('oops');
        });
      }
    }
  });

  it('a boundary takes the bindings of a @defer block when it loads', async () => {
    const show = signal(false);
    const page = mount(
      `<p [rxSuspense]="wait">@defer (when show()) { {{ a | push }} } @placeholder {soon}</p>${SIDES}`,
      { a, show },
    );
    expect(page.text()).toBe('soon');
    show.set(true);
    await clock.settle();
    expect(page.text()).toBe('wait');
    a.next('here');
    await clock.frame();
    expect(page.text()).toBe('here');
  });

  it('projected content updates, and belongs to the boundaries around where it is written', async () => {
    const Card = component(
      { selector: 'x-card', template: `<div rxSuspense><ng-content /></div>` },
      class {},
    );
    const page = mount(
      `<section [rxSuspense]="wait"><x-card>{{ a | push }}<i *rxLet="a; let v">{{ v }}</i></x-card></section>${SIDES}`,
      { a },
      { imports: [Card] },
    );
    expect([page.text(), page.find('div').ariaBusy]).toEqual(['wait', null]);
    a.next('x');
    await clock.frame();
    expect(page.text()).toBe('xx');
  });

  it('a host directive takes its fallback from an exposed input', async () => {
    const hostDirectives = [{ directive: RxSuspense, inputs: ['rxSuspense: fallback'] }];
    const Card = component(
      { selector: 'x-card', template: '<ng-content />', hostDirectives },
      class {},
    );
    const page = mount(
      `<x-card [fallback]="wait">{{ a | push }}</x-card>${SIDES}`,
      { a },
      { imports: [Card] },
    );
    expect(page.text()).toBe('wait');
    a.next('x');
    await clock.frame();
    expect(page.text()).toBe('x');
  });

  const explode = () => {
    throw new Error('view');
  };
  for (const [name, content] of Object.entries({
    'a *rxLet body': '<i *rxLet="a">{{ explode() }}</i>',
    'a constructor in a *rxLet body': '<x-broken *rxLet="a" />',
    'a template under push': '@if (a | push) { {{ explode() }} }',
  })) {
    for (const when of ['at once', 'later'])
      it(`an error from ${name} reaches a surrounding @boundary, for a value ${when}`, async () => {
        const Broken = component(
          { selector: 'x-broken', template: '' },
          class {
            constructor() {
              explode();
            }
          },
        );
        const page = mount(
          `@boundary {${content}} @error {caught} {{ a | push }}`,
          { a: when === 'later' ? a : of('on'), explode },
          { imports: [Broken] },
        );
        a.next('on');
        await clock.settle();
        expect(page.text()).toBe('caught on');
      });
  }

  it('with no @boundary, a constructor that throws is reported once, and the next value tries again', async () => {
    let broken = true;
    const Flaky = component(
      { selector: 'x-flaky', template: 'made' },
      class {
        constructor() {
          if (broken) explode();
        }
      },
    );
    const page = mount('<x-flaky *rxLet="a" />', { a }, { imports: [Flaky] });
    a.next(1);
    await clock.settle();
    broken = false;
    a.next(2);
    await clock.settle();
    expect([page.text(), page.errors.length]).toEqual(['made', 1]);
  });
});
