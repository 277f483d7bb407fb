import { signal, TemplateRef, ViewContainerRef } from '@angular/core';
import { By } from '@angular/platform-browser';
import { TestBed } from '@angular/core/testing';
import {
  BaseRouteReuseStrategy,
  provideRouter,
  Router,
  RouteReuseStrategy,
  RouterOutlet,
  type ActivatedRouteSnapshot,
  type DetachedRouteHandle,
} from '@angular/router';
import { BehaviorSubject, defer, NEVER, Subject } from 'rxjs';
import { adapters } from '../../../spec-kit/adapters';
import { useClock } from '../../../spec-kit/clock';
import { component, mount, type MountOptions } from '../../../spec-kit/mount';

const SIDES = `<ng-template #wait>wait</ng-template>
  <ng-template #oops let-retry="retry"><button (click)="retry()">oops</button></ng-template>`;

const bounded = (content: string, props: object, options?: MountOptions) =>
  mount(`<div [rxSuspense]="wait" [rxErrorLight]="oops">${content}</div>${SIDES}`, props, options);

class KeepPages extends BaseRouteReuseStrategy {
  readonly pages = new Map<unknown, DetachedRouteHandle | null>();
  override shouldDetach = () => true;
  override store = (route: ActivatedRouteSnapshot, page: DetachedRouteHandle | null) =>
    void this.pages.set(route.routeConfig, page);
  override shouldAttach = (route: ActivatedRouteSnapshot) => !!this.retrieve(route);
  override retrieve = (route: ActivatedRouteSnapshot) => this.pages.get(route.routeConfig) ?? null;
}

describe('Only what is on the page counts:', () => {
  const clock = useClock();
  let latest: Subject<unknown>;
  const data = defer(() => (latest = new Subject()));

  async function expectSteps(page: { text(): string }, ...steps: [() => unknown, string][]) {
    const texts = [];
    for (const [step] of steps) {
      step();
      await clock.settle();
      texts.push(page.text());
    }
    expect(texts).toEqual(steps.map(([, text]) => text));
  }

  for (const adapter of adapters) {
    it(`a kept route waits, lights and retries only while it shows (${adapter.name})`, async () => {
      const source = signal(data);
      const { markup, imports } = adapter.use('source', { source });
      class Kept {
        source = source;
      }
      const routes = [
        { path: 'kept', component: component({ template: markup, imports }, Kept) },
        { path: 'other', component: component({ template: 'other' }, class {}) },
      ];
      const providers = [
        provideRouter(routes),
        { provide: RouteReuseStrategy, useValue: new KeepPages() },
      ];
      const page = bounded('<router-outlet />', {}, { imports: [RouterOutlet], providers });
      const go = (url: string) => () =>
        TestBed.inject(Router).navigateByUrl(url, { skipLocationChange: true });
      await expectSteps(
        page,
        [go('kept'), 'wait'],
        [go('other'), 'other'],
        [go('kept'), 'wait'],
        [go('other'), 'other'],
        [() => latest.error('down'), 'other'],
        [go('kept'), 'oops'],
        [go('other'), 'other'],
        [go('kept'), 'oops'],
        [() => page.find('button').click(), 'wait'],
        [() => latest.next('back'), 'back'],
      );
    });

    it(`content that a component does not project does not wait (${adapter.name})`, async () => {
      const [source, open] = [signal(data), signal(false)];
      const { markup, imports } = adapter.use('source', { source });
      class Tab {
        open = open;
      }
      const tab = component(
        { selector: 'x-tab', template: '@if (open()) {<ng-content />} @else {closed}' },
        Tab,
      );
      const page = bounded(
        `<x-tab><p>${markup}</p></x-tab>`,
        { source },
        { imports: [tab, ...imports] },
      );
      await expectSteps(
        page,
        [() => {}, 'closed'],
        [() => open.set(true), 'wait'],
        [() => open.set(false), 'closed'],
      );
    });
  }

  it('a page that is kept under display: none does not wait', async () => {
    const page = bounded('<section><p>{{ data | push }}</p></section>next', { data });
    const texts = [page.text()];
    for (const display of ['none', '']) {
      page.find('section').style.display = display;
      await clock.advance(300);
      texts.push(page.text());
    }
    expect(texts).toEqual(['wait', 'next', 'wait']);
  });

  it('what the app hides because of the wait or the light goes on counting', async () => {
    const page = mount(
      `<div rxSuspense #b="rxSuspense" [rxErrorLight]="oops" #light="rxErrorLight">
        <section [hidden]="b.pending() || light.on()"><p>{{ data | push }}</p></section>{{ b.pending() ? 'wait' : '' }}
      </div>${SIDES}`,
      { data },
    );
    await expectSteps(
      page,
      [() => {}, 'wait'],
      [() => latest.next('a'), 'a'],
      [() => latest.error('down'), 'oops'],
    );
    await clock.advance(1000);
    page.find('button').click();
    latest.next('b');
    await clock.settle();
    expect([page.text(), page.errors]).toEqual(['b', ['down']]);
  });

  it('with many boundaries waiting, a render looks at none of them', async () => {
    const [other, rows] = [signal(0), Array.from({ length: 100 })];
    const row = '<p [rxSuspense]="wait">{{ never | push }}</p>';
    const template = `{{ other() }}<x-rows />`;
    class Rows {
      rows = rows;
      never = NEVER;
    }
    const list = `@for (row of rows; track $index) {${row}}${SIDES}`;
    mount(
      template,
      { other },
      { imports: [component({ selector: 'x-rows', template: list }, Rows)] },
    );
    await clock.advance(1000);
    const looks = spyOnProperty(Node.prototype, 'isConnected').and.callThrough();
    for (let count = 1; count <= 10; count++) {
      other.set(count);
      await clock.advance(1);
    }
    expect(looks.calls.count()).toBe(0);
  });

  it('a view that is detached from its container does not wait', async () => {
    const page = bounded('<ng-template #t><p *rxLet="data"></p></ng-template>page', { data });
    const { injector } = page.fixture.debugElement.query(By.css('div')).childNodes[0];
    const container = injector.get(ViewContainerRef);
    const view = injector.get<TemplateRef<unknown>>(TemplateRef).createEmbeddedView({});
    await expectSteps(
      page,
      [() => container.insert(view), 'wait'],
      [() => container.detach(), 'page'],
      [() => container.insert(view), 'wait'],
    );
  });

  it('a block whose items a component takes by a query waits, though it is never projected', async () => {
    const imports = [component({ selector: 'x-tabs', template: 'tabs' }, class {})];
    const content =
      '<x-tabs><ng-container>@for (tab of data | push; track tab) {<i></i>}</ng-container></x-tabs>';
    await expectSteps(
      bounded(content, { data }, { imports }),
      [() => {}, 'wait'],
      [() => latest.next([]), 'tabs'],
    );
  });

  const BRANCHES = {
    '@else if': (a: string) => `@if (${a}) {first} @else if (data | push) {second}`,
    'a conditional expression': (a: string) => `{{ ${a} ? 'first' : (data | push) }}`,
    '||': (a: string) => `{{ (${a} && 'first') || (data | push) }}`,
    '@let': (a: string) => `@let text = ${a} ? 'first' : (data | push); {{ text }}`,
  };
  const GUARDS: Record<string, (branch: (a: string) => string) => string> = {
    push: (branch) => branch('(a | push)'),
    'a signal': (branch) => branch('flag()'),
    '*rxLet': (branch) => `<ng-container *rxLet="a; let value">${branch('value')}</ng-container>`,
    'an input': () => '<x-child [on]="a | push" />',
  };
  for (const [place, branch] of Object.entries(BRANCHES)) {
    for (const [guard, wrap] of Object.entries(GUARDS)) {
      it(`a pipe in ${place} counts while it is evaluated, under ${guard}`, async () => {
        const [a, flag] = [new BehaviorSubject(false), signal(false)];
        const set = (on: boolean) => () => (guard === 'a signal' ? flag.set(on) : a.next(on));
        class Child {
          data = data;
        }
        const imports = [
          component({ selector: 'x-child', template: branch('on'), inputs: ['on'] }, Child),
        ];
        const page = bounded(wrap(branch), { a, flag, data }, { imports });
        await expectSteps(
          page,
          [() => {}, 'wait'],
          [set(true), 'first'],
          [set(false), 'wait'],
          [set(true), 'first'],
          [() => latest.error('down'), 'first'],
          [set(false), 'oops'],
          [set(true), 'first'],
        );
        expect(page.errors).toEqual(['down']);
      });
    }
  }

  it('a pipe that is passed by in a flood stops counting soon after', async () => {
    const count = new BehaviorSubject(0);
    const template = `<b>{{ (count | push) > 29 ? 'done' : (never | push) }}</b>`;
    const page = bounded(template, { count, never: NEVER }, { isApp: true });
    await clock.flood(() => count.next(count.value + 1), 7);
    count.next(30);
    await clock.advance(1);
    expect(page.find('b').textContent).toBe('');
    await clock.frame();
    await clock.advance(300);
    expect(page.text()).toBe('done');
  });

  it('looking for a waiting pipe does not check its component', async () => {
    const other = signal(0);
    let checks = 0;
    class Child {
      never = NEVER;
      count = () => void checks++;
    }
    const imports = [
      component({ selector: 'x-child', template: '{{ count() }}{{ never | push }}' }, Child),
    ];
    const page = bounded('{{ other() }}<x-child />', { other }, { imports });
    await clock.settle();
    checks = 0;
    await expectSteps(page, [() => other.set(1), 'wait']);
    expect(checks).toBe(0);
  });

  it('replacements do not wait for one that has left the page', async () => {
    const [a, b] = [signal<unknown>('a'), signal<unknown>('b')];
    const [nextA, on] = [new Subject<string>(), signal(true)];
    const template = `<p [rxSuspense]="wait" rxSuspenseKeep>{{ a() | push }} {{ on() ? (b() | push) : '' }}</p>${SIDES}`;
    await expectSteps(
      mount(template, { a, b, on }),
      [() => (a.set(nextA), b.set(NEVER)), 'a b'],
      [() => nextA.next('new'), 'a b'],
      [() => on.set(false), 'new'],
    );
  });
});
