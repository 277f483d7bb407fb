import { inject, signal } from '@angular/core';
import { By } from '@angular/platform-browser';
import { bindEffect, bindSignal, loadable, provideRxFrame, RxErrorLight } from 'rx-frame';
import { defer, Subject, throwError } from 'rxjs';
import { adapters } from '../spec-kit/adapters';
import { useClock } from '../spec-kit/clock';
import { component, mount, type MountOptions } from '../spec-kit/mount';

/** A source with a new subject, `current`, for each subscription. */
function restartable() {
  const it = {
    current: new Subject<unknown>(),
    subscriptions: 0,
    source: defer((): Subject<unknown> => (it.subscriptions++, (it.current = new Subject()))),
  };
  return it;
}

describe('rxErrorLight', () => {
  const clock = useClock();
  let a: ReturnType<typeof restartable>;
  let b: ReturnType<typeof restartable>;
  beforeEach(() => ([a, b] = [restartable(), restartable()]));

  function watch(content: string, inputs = '', props: object = {}, options?: MountOptions) {
    const page = mount(
      `<section [rxErrorLight]="oops" ${inputs}>${content}</section>
      <ng-template #oops let-error="error" let-errors="errors" let-retry="retry">
        <button (click)="retry()">{{ error }} of {{ errors.length }}</button>
      </ng-template>
      <ng-template #wait>wait</ng-template><ng-template #own>own</ng-template>`,
      { a: a.source, b: b.source, ...props },
      options,
    );
    const light = page.fixture.debugElement.query(By.css('section')).injector.get(RxErrorLight);
    return { ...page, light, host: page.find('section') };
  }

  for (const adapter of adapters) {
    it(`lights beside the last good value of ${adapter.name}, and goes off on retry`, async () => {
      const props = { x: signal(a.source) };
      const { markup, imports } = adapter.use('x', props);
      const { light, host, ...page } = watch(markup, '', props, { imports });
      const state = () => [
        light.on(),
        light.templateError(),
        light.effectError(),
        host.hasAttribute('data-rx-error'),
      ];
      a.current.next('good');
      a.current.error('bad');
      await clock.frame();
      expect(page.text()).toBe('good bad of 1');
      expect(state()).toEqual([true, true, false, true]);
      page.find('button').click();
      a.current.next('better');
      await clock.settle();
      expect(page.text()).toBe('better');
      expect(state()).toEqual([false, false, false, false]);
    });
  }

  it('lights in the pass that finds the failure', () => {
    expect(watch('{{ bad | push }}', '', { bad: throwError(() => 'now') }).text()).toBe('now of 1');
  });

  it('lists distinct errors, oldest first, and retries only the failed bindings', async () => {
    const [good, shared] = [restartable(), new Subject()];
    const page = watch(
      '{{ a | push }}{{ shared | push }}{{ shared | push }}{{ good | push }}',
      '',
      { good: good.source, shared },
    );
    shared.error('first');
    await clock.frame();
    a.current.error('second');
    await clock.frame();
    expect(page.light.errors()).toEqual(['first', 'second']);
    expect(page.text()).toBe('first of 2');
    page.light.retry();
    await clock.settle();
    expect([a.subscriptions, good.subscriptions]).toEqual([2, 1]);
    expect(page.light.errors()).toEqual(['first']);
  });

  it('repeats a shared request once, even one that fails at once', () => {
    let requests = 0;
    const shared = loadable(1, () => throwError(() => `failure ${++requests}`));
    const page = watch('{{ shared | push }}{{ shared | push }}{{ shared | push }}', '', { shared });
    page.light.retry();
    expect(page.errors).toEqual(['failure 1', 'failure 2']);
  });

  it('leaves a failure to an error template, or to a nearer light', async () => {
    const page = watch('<i *rxLet="a; error: own"></i> <p [rxErrorLight]="own">{{ b | push }}</p>');
    a.current.error(1);
    b.current.error(2);
    await clock.frame();
    expect([page.text(), page.light.on()]).toEqual(['own own', false]);
  });

  it('goes off when the failed binding is removed', async () => {
    const on = signal(true);
    const page = watch('@if (on()) { {{ a | push }} }', '', { on });
    a.current.error('bad');
    await clock.frame();
    on.set(false);
    page.check();
    expect([page.text(), page.light.on()]).toEqual(['', false]);
  });

  it('is not held back by suspense on the same element', async () => {
    const page = watch(
      '{{ a | push }}{{ b | push }}',
      '[rxSuspense]="wait" [rxSuspenseWhen]="true"',
    );
    a.current.next('held');
    await clock.frame();
    a.current.error('bad');
    await clock.frame();
    expect(page.text()).toMatch(/^wait ?bad of 1$/);
  });

  it('hides the content with rxErrorLightHide, sharing the element with suspense', async () => {
    const page = watch(
      'page {{ a | push }}',
      'rxErrorLightHide [rxSuspense]="wait" style="display: flex"',
    );
    a.current.error('bad');
    await clock.frame();
    expect(page.text()).toBe('bad of 1');
    page.light.retry();
    await clock.frame();
    expect(page.text()).toBe('wait');
    a.current.next('good');
    await clock.frame();
    expect([page.text(), page.host.style.cssText]).toEqual(['page good', 'display: flex;']);
  });

  it('passes the focus from its button to the content that a retry brings', async () => {
    const page = watch('{{ a | push }}', '[rxSuspense]="wait"');
    a.current.error('bad');
    await clock.frame();
    page.find('button').focus();
    page.find('button').click();
    await clock.settle();
    a.current.next('good');
    await clock.frame();
    expect(document.activeElement).toBe(page.host);
  });

  it("as a host directive, takes its component's failures and shows the default component", async () => {
    const template = '{{ light.templateError() }} {{ light.effectError() }}';
    const fallback = component(
      { selector: 'x-light', template },
      class {
        light = inject(RxErrorLight);
      },
    );
    class Card {
      value = bindSignal(a.source);
      constructor() {
        bindEffect(b.source, () => {});
      }
    }
    const imports = [
      component({ selector: 'x-card', template: '', hostDirectives: [RxErrorLight] }, Card),
    ];
    const page = mount(
      '<x-card />',
      {},
      { imports, providers: [provideRxFrame({ errorLight: { fallback } })] },
    );
    b.current.error(1);
    await clock.frame();
    expect(page.text()).toBe('false true');
    a.current.error(2);
    await clock.frame();
    expect(page.text()).toBe('true true');
  });

  it('says that it needs an element', () => {
    expect(() => mount('<ng-container rxErrorLight />', {})).toThrowError(/^RXF003: rxErrorLight/);
  });
});
