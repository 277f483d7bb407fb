import { signal } from '@angular/core';
import { TestBed } from '@angular/core/testing';
import {
  loadable,
  pagedSearch,
  type Page,
  type PageAnswer,
  type PagedSearch,
  type PageRequest,
} from 'rx-frame';
import { BehaviorSubject, of, Subject } from 'rxjs';
import { backend } from '../../../spec-kit/backend';
import { useClock } from '../../../spec-kit/clock';
import { mount } from '../../../spec-kit/mount';

type Request = PageRequest & { params?: unknown };

/** Subscribes as a binding does, and tells what that would show. */
function bind({ results }: PagedSearch<string>) {
  let shown: Page<string> | string = '';
  const subscription = results.state.subscribe(
    (state) => (shown = state.status === 'ready' ? state.value : state.status),
  );
  return {
    seen: () => (typeof shown === 'string' ? shown : shown.items.join()),
    leave: () => subscription.unsubscribe(),
  };
}

function server() {
  const api = backend<Request, PageAnswer<string>>();
  return {
    ...api,
    answer: (mark = '') =>
      api.last().answer({ items: [`${api.last().params.page}${mark}`], total: 9 }),
    asked: () =>
      api.asked().map(({ query, page, params }) => `${query}/${page}/${JSON.stringify(params)}`),
  };
}

describe("A search's params", () => {
  const clock = useClock();

  it('are waited for, and a new value returns to page 1 at once, with the query that is being typed', () => {
    const [api, params] = [server(), new Subject<object>()];
    const search = pagedSearch(api.fetch, { params, pageSize: 1 });
    search.setPage(3);
    bind(search);
    expect(api.calls).toEqual([]);
    params.next({ tag: 'a' });
    params.next({ tag: 'a' });
    search.setQuery('typed');
    params.next({ tag: 'b' });
    expect(api.asked()).toEqual(['/3/{"tag":"a"}', 'typed/1/{"tag":"b"}']);
  });

  it('can be a record of signals, and keep the page for a binding that comes back', async () => {
    const [api, tag] = [server(), signal('a')];
    const search = TestBed.runInInjectionContext(() =>
      pagedSearch(api.fetch, { params: { tag }, pageSize: 1 }),
    );
    const first = bind(search);
    await clock.settle();
    search.setPage(2);
    first.leave();
    bind(search);
    tag.set('b');
    await clock.settle();
    expect(api.asked()).toEqual([
      '/1/{"tag":"a"}',
      '/2/{"tag":"a"}',
      '/2/{"tag":"a"}',
      '/1/{"tag":"b"}',
    ]);
  });

  it('fail the search if they fail, until a retry', () => {
    const [api, filters] = [server(), backend<unknown, string>()];
    const search = pagedSearch(api.fetch, { params: loadable(filters.fetch) });
    const { seen } = bind(search);
    filters.last().fail('down');
    expect(seen()).toBe('failed');
    search.retry();
    filters.last().answer('a');
    api.answer();
    expect([seen(), api.asked()]).toEqual(['1', ['/1/"a"']]);
  });
});

describe('A search that remembers', () => {
  const clock = useClock();

  function visited(append: boolean) {
    const [api, params] = [server(), new BehaviorSubject('a')];
    const search = pagedSearch(api.fetch, { params, append, pageSize: 1, remember: 1000 });
    const { leave } = bind(search);
    api.answer();
    search.nextPage();
    api.answer();
    leave();
    return { api, params, search };
  }

  it('shows its page at once, and refreshes it', () => {
    const { api, search } = visited(false);
    const { seen } = bind(search);
    expect(seen()).toBe('2');
    api.answer('!');
    expect(seen()).toBe('2!');
  });

  it('with append shows all its pages at once, and replaces them together', () => {
    const { api, search } = visited(true);
    const { seen } = bind(search);
    expect([seen(), api.answer('!'), seen(), api.answer('!'), seen()].filter(Boolean)).toEqual([
      '1,2',
      '1,2',
      '1!,2!',
    ]);
  });

  it('is refreshed while it has no binding', () => {
    const { api, search } = visited(true);
    void search.results.refresh();
    api.answer('!');
    api.answer('!');
    expect(bind(search).seen()).toBe('1!,2!');
  });

  for (const [name, change] of Object.entries<(given: ReturnType<typeof visited>) => unknown>({
    'other params': ({ params }) => params.next('b'),
    'another query': ({ search }) => search.setQuery('b'),
    'another page': ({ search }) => search.setPage(1),
    'a late binding': () => clock.spend(1000),
  })) {
    it(`is pending for ${name}`, () => {
      const given = visited(false);
      change(given);
      expect(bind(given.search).seen()).toBe('pending');
    });
  }
});

describe('A remembered value', () => {
  useClock();

  it('belongs to the params that it was fetched for', () => {
    const [users, lists] = [backend<unknown, string>(), backend<string, string>()];
    const me = loadable(users.fetch);
    const list = loadable(me, lists.fetch, { remember: 1000 });
    const states: string[] = [];
    me.state.subscribe();
    const first = list.state.subscribe();
    users.last().answer('Ada');
    lists.last().answer('hers');
    void me.refresh();
    users.last().answer('Bo');
    first.unsubscribe();
    list.state.subscribe(({ status }) => states.push(status));
    expect(states).toEqual(['pending']);
  });
});

describe('An endless list', () => {
  useClock();

  it('loads more after a refresh that was out when it was asked to', () => {
    const api = server();
    const search = pagedSearch(api.fetch, { append: true, pageSize: 1 });
    const { seen } = bind(search);
    api.answer();
    void search.results.refresh();
    for (let count = 0; count < 3; count++) search.loadMore();
    api.answer('!');
    api.answer();
    expect([seen(), api.calls.length]).toEqual(['1!,2', 3]);
  });

  it('with numbered pages stops a walk after 1,000', () => {
    let requests = 0;
    const search = pagedSearch(() => (requests++, of({ items: ['a'], total: 3000 })), {
      append: true,
      pageSize: 1,
    });
    search.setPage('999999');
    const page = mount('{{ (results | push)?.items.length }}', search);
    expect([requests, page.text()]).toEqual([1000, '1000']);
    expect(String(page.errors)).toContain('RXF083');
  });

  it('ends at a full first page whose `next` is undefined', () => {
    const search = pagedSearch(() => of({ items: ['a'], next: undefined }), {
      append: true,
      pageSize: 1,
    });
    const { seen } = bind(search);
    search.nextPage();
    expect(seen()).toBe('a');
  });
});
