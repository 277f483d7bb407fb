import { Injector, signal } from '@angular/core';
import { flushFrame, provideRxFrameTesting } from 'rx-frame/testing';
import { Subject } from 'rxjs';
import { adapters, effectAdapter } from '../src/spec-kit/adapters';
import { component, mount } from '../src/spec-kit/mount';

describe('provideRxFrameTesting', () => {
  const providers = [provideRxFrameTesting()];
  let source: Subject<unknown>;
  beforeEach(() => (source = new Subject()));

  for (const adapter of [...adapters, effectAdapter]) {
    for (const strategy of ['frame', 'idle'] as const) {
      it(`shows a value after detectChanges (${adapter.name}, ${strategy})`, () => {
        const props = { a: signal(source) };
        const { markup, imports } = adapter.use('a', props, strategy);
        const page = mount(markup, props, { imports, providers });
        for (const value of ['one', 'two']) {
          source.next(value);
          page.fixture.detectChanges();
          expect(page.text()).toBe(value);
        }
      });
    }
  }

  it('marks the host as async does', () => {
    const page = mount('{{ label }}{{ source | push }}', { label: 'old', source }, { providers });
    Object.assign(page.fixture.componentInstance, { label: 'new' });
    source.next('!');
    page.fixture.detectChanges();
    expect(page.text()).toBe('new!');
  });

  it('shows what the constructor of a child in *rxLet emits', () => {
    const source = new Subject<string>();
    class Child {
      constructor() {
        source.next('b');
      }
    }
    const imports = [component({ selector: 'x-child', template: '' }, Child)];
    const template = '<p *rxLet="source; let value">{{ value }}<x-child /></p>';
    const page = mount(template, { source }, { providers, imports });
    source.next('a');
    page.check();
    expect([page.text(), page.errors]).toEqual(['b', []]);
  });

  it('renders beside a stand-in for Injector', () => {
    const source = new Subject<string>();
    const standIn = { provide: Injector, useValue: {} };
    const page = mount('{{ source | push }}', { source }, { providers: [...providers, standIn] });
    source.next('a');
    page.check();
    expect([page.text(), page.errors]).toEqual(['a', []]);
  });

  it('moves boundaries along too', () => {
    const page = mount(
      `<p [rxSuspense]="wait" [rxErrorLight]="oops">{{ source | push }}</p>
      <ng-template #wait>wait</ng-template><ng-template #oops>oops</ng-template>`,
      { source },
      { providers },
    );
    expect(page.text()).toBe('wait');
    source.next('value');
    page.fixture.detectChanges();
    expect(page.text()).toBe('value');
    source.error('no');
    page.fixture.detectChanges();
    expect(page.text()).toBe('value oops');
  });

  it('shows a value from a lifecycle hook with no NG0100', () => {
    const Child = component(
      { selector: 'x-child', template: '' },
      class {
        ngAfterViewInit() {
          source.next('late');
        }
      },
    );
    const page = mount(
      '{{ source | push }}<x-child />',
      { source },
      { providers, imports: [Child] },
    );
    expect([page.text(), page.errors]).toEqual(['late', []]);
  });

  it('shows a value after whenStable', async () => {
    const page = mount('<i *rxLet="source; let v">{{ v }}</i>', { source }, { providers });
    source.next('stable');
    await page.fixture.whenStable();
    expect(page.text()).toBe('stable');
  });
});

describe('flushFrame', () => {
  it('renders what is queued, on every strategy', () => {
    const source = new Subject();
    const page = mount(
      `<p [rxSuspense]="wait">{{ source | push }}<i *rxLet="source; let v; strategy: 'idle'">{{ v }}</i>
      <b [rxBind]="source" rxBindStrategy="immediate"></b></p><ng-template #wait>wait</ng-template>`,
      { source },
    );
    source.next('x');
    expect(page.text()).toBe('wait');
    flushFrame();
    expect(page.text()).toBe('xxx');
  });
});
