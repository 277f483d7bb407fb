import { createEnvironmentInjector, EnvironmentInjector, inject, signal } from '@angular/core';
import { TestBed } from '@angular/core/testing';
import { createApplication } from '@angular/platform-browser';
import {
  action,
  callsOf,
  loadable,
  optimistic,
  pagedSearch,
  RxRequests,
  type PageAnswer,
  type PageRequest,
} from 'rx-frame';
import { BehaviorSubject, NEVER, of, throwError } from 'rxjs';
import { adapters } from '../../spec-kit/adapters';
import { backend } from '../../spec-kit/backend';
import { useClock } from '../../spec-kit/clock';
import { component, mount } from '../../spec-kit/mount';

const gc = (globalThis as { gc?: (options: object) => Promise<void> }).gc;
const inContext = <T>(make: () => T) => TestBed.runInInjectionContext(make);
const requests = () => TestBed.inject(RxRequests);

describe('RxRequests.reset()', () => {
  const clock = useClock();

  for (const adapter of adapters) {
    for (const keeper of ['rxSuspenseKeep', '[rxSuspenseWhen]="isHeld()"']) {
      it(`takes the value from ${adapter.name} under ${keeper}, and fetches again`, async () => {
        const [api, isHeld] = [backend<unknown, string>(), signal(false)];
        const props = { data: signal(loadable(api.fetch)), isHeld };
        const { markup, imports } = adapter.use('data', props);
        const page = mount(`<p rxSuspense ${keeper}>${markup}</p>`, props, { imports });
        api.last().answer('Ada');
        await clock.settle();
        isHeld.set(true);
        await clock.settle();
        requests().reset();
        await clock.settle();
        expect([page.text(), api.calls.length]).toEqual(['', 2]);
        isHeld.set(false);
        api.last().answer('Bo');
        await clock.settle();
        expect([page.text(), page.errors]).toEqual(['Bo', []]);
      });
    }
  }

  it('takes it from keep, from a record and from optimistic', async () => {
    const api = backend<unknown, string>();
    const data = loadable(api.fetch);
    const shown = signal<unknown>(null);
    const page = mount(
      `<i *rxLet="data; let v; keep: true">{{ v }}</i><i *rxLet="{ data }; let v; keep: true">{{ v.data }}</i>
      <i *rxLet="shown(); let v; keep: true">{{ v }}</i>`,
      { data, shown },
    );
    const save = inContext(() => action(() => NEVER));
    shown.set(optimistic(data, save, (value) => `${value}!`));
    api.last().answer('a');
    void save();
    await clock.settle();
    expect(page.text()).toBe('aaa!');
    requests().reset();
    await clock.settle();
    expect(page.text()).toBe('');
    api.last().answer('b');
    await clock.settle();
    expect(page.text()).toBe('bbb');
  });

  it('sends no request with the old user as its params, from a loadable or a signal', async () => {
    const [users, lists] = [backend<unknown, string>(), backend<string | null, string>()];
    const [token, all] = [signal<string | null>('old'), signal<unknown>(null)];
    mount('{{ all() | push }}', { all });
    const byUser = loadable(loadable(users.fetch), lists.fetch);
    all.set({ byUser, byToken: inContext(() => loadable(token, lists.fetch)) });
    await clock.settle();
    users.last().answer('Ada');
    token.set(null);
    requests().reset();
    await clock.settle();
    users.last().answer('Bo');
    expect(lists.asked()).toEqual(['old', 'Ada', null, 'Bo']);
  });

  for (const how of ['a binding', 'a resolver']) {
    it(`forgets what ${how} has left remembered`, async () => {
      const [api, source] = [backend<unknown, string>(), signal<unknown>(null)];
      const page = mount('{{ source() | push }}', { source });
      const make = () => loadable(api.fetch, { remember: 60_000 });
      const data = how === 'a binding' ? make() : inContext(make);
      const subscription = how === 'a binding' ? source.set(data) : data.state.subscribe();
      await clock.settle();
      api.last().answer('Ada');
      subscription?.unsubscribe();
      source.set(null);
      await clock.settle();
      requests().reset();
      source.set(data);
      await clock.settle();
      expect([page.text(), api.calls.length]).toEqual(['', 2]);
    });
  }

  it('aborts, drops and forgets the calls of an action whose page has gone', async () => {
    const [api, isThere] = [backend<string, void>(), signal(true)];
    let send!: ReturnType<typeof action<string, void>>;
    class Chat {
      send = (send = action(api.fetch, { concurrency: 'queue' }));
    }
    const page = mount(
      `<p [rxErrorLight]="oops">@if (isThere()) {<x-chat />}</p><ng-template #oops>oops</ng-template>`,
      { isThere },
      { imports: [component({ selector: 'x-chat', template: '' }, Chat)] },
    );
    const results = ['failed', 'running', 'queued'].map(send);
    api.last().fail('down');
    isThere.set(false);
    await clock.settle();
    expect(page.text()).toBe('oops');
    requests().reset();
    await send.retry();
    await clock.settle();
    expect((await Promise.all(results)).map(({ status }) => status)).toEqual([
      'failed',
      'dropped',
      'dropped',
    ]);
    expect([api.asked(), api.last().cancelled, callsOf(send)()]).toEqual([
      ['failed', 'running'],
      true,
      [],
    ]);
    expect([page.text(), send.pending(), send.error(), page.isStable()]).toEqual([
      '',
      false,
      undefined,
      true,
    ]);
  });

  it('starts a search over, with none of its query, pages or cursors', async () => {
    const api = backend<PageRequest, PageAnswer<string>>();
    const search = pagedSearch(api.fetch, { append: true, debounce: 0 });
    const page = mount('<i *rxLet="results; let page; keep: true">{{ page.items }}</i>', search);
    search.setQuery('secret');
    api.last().answer({ items: ['a'], next: 'cursor' });
    search.nextPage();
    requests().reset();
    await clock.settle();
    expect([page.text(), api.last().params]).toEqual(['', { query: '', page: 1, pageSize: 20 }]);
  });

  it('leaves another app alone', async () => {
    const api = backend<unknown, string>();
    const page = mount('{{ data | push }}', { data: loadable(api.fetch) });
    const other = await createApplication();
    expect([requests().pending(), other.injector.get(RxRequests).pending()]).toEqual([true, false]);
    api.last().answer('Ada');
    other.injector.get(RxRequests).reset();
    other.destroy();
    await clock.settle();
    expect([page.text(), api.calls.length]).toEqual(['Ada', 1]);
  });
});

describe('RxRequests', () => {
  const clock = useClock();

  it('is pending for a load, a refresh and a write, above and below the binding that starts one', async () => {
    const [api, writes, isThere] = [
      backend<unknown, string>(),
      backend<void, string>(),
      signal(false),
    ];
    const data = loadable(api.fetch);
    class Bar {
      pending = inject(RxRequests).pending;
    }
    const page = mount(
      '<x-bar />@if (isThere()) {<i hidden>{{ data | push }}</i>}<x-bar />',
      { isThere, data },
      { imports: [component({ selector: 'x-bar', template: '{{ +pending() }}' }, Bar)] },
    );
    const save = inContext(() => action(writes.fetch));
    const seen = [
      () => isThere.set(true),
      () => api.last().subscriber.next('it stays open'),
      () => requests().refresh(),
      () => api.last().fail('down'),
      () => (void save(), writes.last().subscriber.next('it stays open')),
      () => writes.last().answer(''),
      () => data.retry(),
      () => isThere.set(false),
    ].map((step) => (step(), page.check(), page.text()));
    await clock.settle();
    expect([seen.join(), page.errors]).toEqual(['11,00,11,00,11,00,11,00', ['down']]);
  });

  it('in an action’s refresh, refreshes what is bound or remembered, and is waited for', async () => {
    const apis = [0, 1, 2].map(() => backend<unknown, string>());
    const [bound, remembered] = apis.map(({ fetch }) => loadable(fetch, { remember: 1000 }));
    const source = signal<unknown>(remembered);
    const page = mount('{{ source() | push }}', { source });
    apis[1].last().answer('old');
    source.set(bound);
    await clock.settle();
    apis[0].last().answer('old');
    const save = inContext(() => action(() => of(1), { refresh: [requests(), bound] }));
    void save();
    expect(apis.map(({ calls }) => calls.length)).toEqual([2, 2, 0]);
    apis[0].last().answer('new');
    expect(save.pending()).toBeTrue();
    apis[1].last().answer('newer');
    source.set(remembered);
    await clock.settle();
    expect([save.pending(), page.text()]).toEqual([false, 'newer']);
  });

  if (gc) {
    it('keeps nothing of 500 visits to a page alive', async () => {
      const refs: WeakRef<object>[] = [];
      mount('', {});
      const visit = () => {
        const injector = createEnvironmentInjector([], TestBed.inject(EnvironmentInjector));
        const value = {};
        refs.push(new WeakRef(value));
        loadable(() => new BehaviorSubject(value), { remember: 60_000, injector })
          .state.subscribe()
          .unsubscribe();
        void action<object>(() => throwError(() => 'down'), { injector })(value);
        injector.destroy();
      };
      for (let count = 0; count < 500; count++) visit();
      const alive = () => refs.filter((ref) => ref.deref()).length;
      for (let round = 0; round < 40 && alive() > 1; round++)
        await gc({ type: 'major', execution: 'async' });
      expect(alive()).toBeLessThanOrEqual(1);
    });
  }
});
