import { Component, Injector, input, signal } from '@angular/core';
import { rxResource, toObservable } from '@angular/core/rxjs-interop';
import { TestBed } from '@angular/core/testing';
import {
  bindSignal,
  loadable,
  pagedSearch,
  poll,
  RxRequests,
  type PageAnswer,
  type PageRequest,
} from 'rx-frame';
import { BehaviorSubject, map, of, Subject, timer } from 'rxjs';
import { backend } from '../../../spec-kit/backend';
import { useClock } from '../../../spec-kit/clock';
import { component, mount } from '../../../spec-kit/mount';

const inContext = <T>(make: () => T) => TestBed.runInInjectionContext(make);

/** A page that shows whatever is later given to `source`. */
function page() {
  const source = signal<unknown>(null);
  const html = `<p *rxLet="source(); let value; suspense: wait">{{ value.items ?? value }}</p>`;
  return { ...mount(`${html}<ng-template #wait>wait</ng-template>`, { source }), source };
}

describe('The signals that a loadable’s only function reads', () => {
  const clock = useClock();

  for (const [where, make] of Object.entries({
    'in an injection context': inContext,
    'outside one': <T>(make: () => T) => make(),
  })) {
    it(`are followed, with one call for each change, if it is made ${where}`, async () => {
      const [id, api, { source, text, errors }] = [signal(1), backend<number, string>(), page()];
      source.set(make(() => loadable(() => api.fetch(id()))));
      await clock.settle();
      api.last().answer('one');
      id.set(2);
      await clock.settle();
      expect(text()).toBe('wait');
      api.last().answer('two');
      await clock.settle();
      expect([text(), api.asked(), errors]).toEqual(['two', [1, 2], []]);
      source.set(null);
      await clock.settle();
      id.set(3);
      await clock.settle();
      expect(api.asked()).toEqual([1, 2]);
    });
  }

  it('may be a required input, under a binding that is made before it is set', async () => {
    @Component({ selector: 'rx-plate', template: '{{ plate() }}' })
    class Plate {
      readonly id = input.required<number>();
      readonly plate = bindSignal(loadable(() => Promise.resolve(`plate ${this.id()}`)));
    }
    const id = signal(1);
    const { text, errors } = mount('<rx-plate [id]="id()" />', { id }, { imports: [Plate] });
    await clock.settle();
    expect(text()).toBe('plate 1');
    id.set(2);
    await clock.settle();
    expect([text(), errors]).toEqual(['plate 2', []]);
  });

  for (const kind of ['a plain function', 'an async function']) {
    it(`are followed though ${kind} writes a signal too`, async () => {
      const [id, calls, { source, text, errors }] = [signal(1), signal(0), page()];
      const fetch = () => (calls.update((count) => count + 1), `record ${id()}`);
      // eslint-disable-next-line @typescript-eslint/require-await
      source.set(loadable(kind === 'a plain function' ? () => of(fetch()) : async () => fetch()));
      await clock.settle();
      id.set(2);
      await clock.settle();
      expect([text(), calls(), errors]).toEqual(['record 2', 2, []]);
    });
  }

  it('are followed after a 401 that has led to a reset', async () => {
    const [id, api, { source, text }] = [signal(1), backend<number, string>(), page()];
    source.set(loadable(() => api.fetch(id())));
    await clock.settle();
    TestBed.inject(RxRequests).reset();
    api.last().fail(401);
    await clock.settle();
    id.set(2);
    await clock.settle();
    api.last().answer('public');
    await clock.settle();
    expect([text(), api.asked()]).toEqual(['public', [1, 2]]);
  });

  it('bring no loop if the function writes one of them', async () => {
    const [calls, { source, text }] = [signal(0), page()];
    source.set(loadable(() => (calls.set(calls() + 1), of('done'))));
    await clock.settle();
    await clock.settle();
    expect([text(), calls()]).toEqual(['done', 1]);
  });

  it('leave a function that makes an effect working', async () => {
    const [id, { source, text, errors }] = [signal(1), page()];
    source.set(loadable(() => toObservable(id, { injector: TestBed.inject(Injector) })));
    await clock.settle();
    expect([text(), errors]).toEqual(['1', []]);
  });

  it('outdate a remembered value, also through a refresh with no binding', async () => {
    const [id, api, { source, text }] = [signal(1), backend<number, string>(), page()];
    const user = loadable(() => api.fetch(id()), { remember: 10_000 });
    const show = async (shown: unknown) => (source.set(shown), await clock.settle(), text());
    await show(user);
    api.last().answer('one');
    await show(null);
    expect(await show(user)).toBe('one');
    await show(null);
    id.set(2);
    void user.refresh();
    expect(await show(user)).toBe('wait');
  });
});

describe('Params', () => {
  const clock = useClock();

  it('can be a function, or an object of sources and plain values', async () => {
    const [id, api] = [signal(1), backend<unknown, PageAnswer<string>>()];
    inContext(() => {
      const mixed = { id, depot: 'x', tags: ['a'], none: null };
      const fetch = ({ params }: { params: unknown }) => api.fetch(params);
      loadable(() => id() * 10, api.fetch).state.subscribe();
      loadable(mixed, api.fetch).state.subscribe();
      pagedSearch(fetch, { params: () => id() * 100 }).results.state.subscribe();
      pagedSearch(fetch, { params: { id, depot: 'y' } }).results.state.subscribe();
    });
    await clock.settle();
    id.set(2);
    await clock.settle();
    expect(api.asked()).toEqual(
      jasmine.arrayWithExactContents(
        [1, 2].flatMap((id) => [
          id * 10,
          { id, depot: 'x', tags: ['a'], none: null },
          id * 100,
          { id, depot: 'y' },
        ]),
      ),
    );
  });

  it('that change while another part’s refresh has failed take the old record off the page', async () => {
    const [id, users, { source, text }] = [signal(1), backend<unknown, string>(), page()];
    const user = loadable(users.fetch);
    source.set(inContext(() => loadable({ id, user }, ({ id }) => of(`record ${id}`))));
    const after = async (step: () => unknown) => (step(), await clock.settle(), text());
    await after(() => {});
    await after(() => users.last().answer('Ada'));
    expect(await after(() => (void user.refresh(), users.last().fail('down')))).toBe('record 1');
    expect(await after(() => id.set(2))).toBe('');
    expect(await after(() => (user.retry(), users.last().answer('Ada')))).toBe('record 2');
  });

  it('of a remembered value are compared by what they held', () => {
    const params = new BehaviorSubject({ tags: ['a'] });
    const list = loadable(params, ({ tags }) => new BehaviorSubject(tags.join()), { remember: 99 });
    const first = () => {
      const statuses: string[] = [];
      list.state.subscribe(({ status }) => statuses.push(status)).unsubscribe();
      return statuses[0];
    };
    first();
    params.next({ tags: ['a'] });
    expect(first()).toBe('ready');
    params.value.tags.push('b');
    expect(first()).toBe('pending');
  });

  it('that change in the same pass as setPage in ngOnChanges leave that page, in one request', async () => {
    const api = backend<PageRequest & { params: string }, PageAnswer<string>>();
    @Component({ selector: 'rx-notes', template: '{{ results() }}' })
    class Notes {
      readonly tag = input.required<string>();
      readonly page = input.required<number>();
      readonly search = pagedSearch(api.fetch, { params: this.tag });
      readonly results = bindSignal(this.search.results);
      // eslint-disable-next-line @angular-eslint/use-lifecycle-interface
      ngOnChanges() {
        this.search.setPage(this.page());
      }
    }
    const url = signal(['b', 1]);
    mount('<rx-notes [tag]="url()[0]" [page]="url()[1]" />', { url }, { imports: [Notes] });
    await clock.settle();
    api.last().answer({ items: ['only'], total: 1 });
    url.set(['a', 3]);
    await clock.settle();
    expect(api.asked().map(({ params, page }) => params + page)).toEqual(['b1', 'a3']);
  });
});

describe('A later value of the request upstream', () => {
  const clock = useClock();
  const UPSTREAMS = {
    'a loadable': (values: Subject<object>) => loadable(() => values),
    'a resource': (values: Subject<object>) => rxResource({ stream: () => values }),
    'an object of sources': (values: Subject<object>) => ({ a: loadable(() => values), b: 1 }),
  };

  for (const [name, upstream] of Object.entries(UPSTREAMS)) {
    it(`of ${name} refreshes in the background, after the request that is out`, async () => {
      const [values, api, { source, text }] = [
        new Subject<object>(),
        backend<unknown, string>(),
        page(),
      ];
      source.set(inContext(() => loadable(upstream(values), api.fetch)));
      for (const n of [1, 2, 3]) {
        await clock.settle();
        values.next({ n });
      }
      await clock.settle();
      api.last().answer('first');
      await clock.settle();
      expect([text(), api.calls.length]).toEqual(['first', 2]);
      expect(JSON.stringify(api.last().params)).toContain('"n":3');
    });

    it(`of ${name} leaves a search its pages if it is equal, and else returns to page 1`, async () => {
      const [values, { source, text }] = [new Subject<object>(), page()];
      const fetch = ({ page }: PageRequest) =>
        timer(10).pipe(map(() => ({ items: [page], total: 9 })));
      const search = inContext(() =>
        pagedSearch(fetch, { params: upstream(values), append: true, pageSize: 1 }),
      );
      const after = async (step: () => unknown) => {
        step();
        await clock.settle();
        const meanwhile = text();
        await clock.advance(100);
        await clock.settle();
        return [meanwhile, text()];
      };
      await after(() => source.set(search.results));
      await after(() => values.next({ tags: ['a'] }));
      await after(() => search.setPage(3));
      expect(await after(() => values.next({ tags: ['a'] }))).toEqual(['1,2,3', '1,2,3']);
      expect((await after(() => values.next({ tags: ['b'] })))[1]).toBe('1');
    });
  }

  it('cannot starve a request that is slower than its poll', async () => {
    const { source, text } = page();
    let count = 0;
    const fast = loadable(() => poll(() => of(++count), { every: 700 }));
    source.set(loadable(fast, (n) => timer(1200).pipe(map(() => `answer ${n}`))));
    await clock.settle();
    const seen = [];
    for (let turn = 0; turn < 3; turn++) {
      await clock.advance(1250);
      await clock.settle();
      seen.push(text());
    }
    expect(seen).toEqual(['answer 1', 'answer 2', 'answer 4']);
  });
});

describe('A loadable', () => {
  const clock = useClock();

  it('is pending while a request or a refresh is out, and tells when a refresh has ended', async () => {
    const api = backend<unknown, string>();
    const user = loadable(api.fetch);
    await user.refresh();
    const imports = [
      component(
        { selector: 'x-user', template: '{{ user | push }}' },
        class {
          user = user;
        },
      ),
    ];
    const { text } = mount('{{ user.pending() }} <x-user />', { user }, { imports });
    let ends = 0;
    const after = async (step: () => unknown) => (
      step(),
      await clock.settle(),
      `${text()} ${ends}`
    );
    const refresh = () => void user.refresh().then(() => ends++);
    expect(await after(() => {})).toBe('true 0');
    expect(await after(() => api.last().answer('Ada'))).toBe('false Ada 0');
    expect(await after(() => (refresh(), refresh()))).toBe('true Ada 0');
    expect(await after(() => api.last().fail('down'))).toBe('false Ada 2');
  });
});
