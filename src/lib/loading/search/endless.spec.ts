import { signal } from '@angular/core';
import { loadable, pagedSearch, type PageAnswer, type PageRequest } from 'rx-frame';
import { BehaviorSubject, of } from 'rxjs';
import { backend } from '../../../spec-kit/backend';
import { useClock } from '../../../spec-kit/clock';
import { mount } from '../../../spec-kit/mount';
import { searches } from '../../../spec-kit/search';

describe('An endless search', () => {
  const clock = useClock();
  const { start } = searches(clock);

  it('asks for one page however often loadMore is called, and for a failed one again', async () => {
    const { search, asked, api, served } = await start({ append: true }, 20);
    for (let event = 0; event < 6; event++) search.loadMore();
    api.last().fail('down');
    search.loadMore();
    search.loadMore();
    expect([await served(), asked()]).toEqual(['<p2> [1,2,3,4]', ['1', '2', '2']]);
  });

  it('refreshes every page in the background, and shows them together', async () => {
    const { search, asked, answer, list, seen, served } = await start({ append: true }, 20);
    search.setPage(3);
    await served();
    const statuses: string[] = [];
    search.results.state.subscribe(({ status }) => statuses.push(status));
    list.count = 5;
    void search.results.refresh();
    answer();
    expect(await seen()).toBe('<p3> [1,2,3,4,5,6]');
    expect(await served()).toBe('<p3 [1,2,3,4,5]');
    expect([asked().slice(3), statuses]).toEqual([
      ['1', '2', '3'],
      ['ready', 'ready'],
    ]);
  });

  it('asks for more after a request that ended with no answer', async () => {
    const { search, asked, api } = await start({}, 20);
    search.loadMore();
    api.last().subscriber.complete();
    search.loadMore();
    expect(asked()).toEqual(['1', '2', '3']);
  });

  it('shows no page from before a refresh that came while it was off the page', async () => {
    const { search, asked, on, seen, served } = await start({ append: true }, 20);
    search.loadMore();
    await served();
    on.set(false);
    await seen();
    void search.results.refresh();
    on.set(true);
    await seen();
    expect([await served(), asked()]).toEqual(['<p2> [1,2,3,4]', ['1', '2', '1', '2']]);
  });

  it('finds the last page though a refresh interrupts the search for it', async () => {
    const { search, api, answer, served } = await start({}, 9, false);
    search.setPage(7);
    answer();
    void search.results.refresh();
    expect(await served()).toBe('<p5 [9]');
    expect(Math.max(...api.asked().map(({ page }) => page))).toBe(7);
  });

  it('shows true rows when it comes back after they have moved up', async () => {
    let rows = ['a', 'b', 'c', 'd'];
    const search = pagedSearch(({ page }) => of({ items: rows.slice(page * 2 - 2, page * 2) }), {
      append: true,
      pageSize: 2,
    });
    const on = signal(true);
    const page = mount('@if (on()) { {{ (search.results | push)?.items }} }', { search, on });
    search.nextPage();
    on.set(false);
    await clock.settle();
    rows = ['b', 'c', 'd'];
    on.set(true);
    await clock.settle();
    expect(page.text()).toBe('b,c,d');
  });

  describe('with a server of cursors', () => {
    function show(list: { count: number }, end: unknown, append = false) {
      let requests = 0;
      const fetch = ({ cursor = '0' }: PageRequest) => {
        const at = Number(cursor);
        requests++;
        // It knows of the end only when it gets there.
        const isLast = at >= list.count || (end === '' && at + 1 === list.count);
        return of({ items: at < list.count ? [at + 1] : [], next: isLast ? end : `${at + 1}` });
      };
      const search = pagedSearch(fetch, { pageSize: 1, append });
      const page = mount(
        '<p *rxLet="search.results as r">{{ r.items }}{{ r.hasNext ? ">" : "." }}</p>',
        { search },
      );
      return {
        ...page,
        search,
        requests: () => requests,
        seen: async () => (await clock.settle(), page.text()),
      };
    }

    it('ends at an empty one', async () => {
      const { search, seen } = show({ count: 2 }, '', true);
      search.setPage(5);
      expect(await seen()).toBe('1,2.');
    });

    for (const append of [false, true]) {
      it(`goes to the page before when the last loses its only row${append ? ', with append' : ''}`, async () => {
        const list = { count: 3 };
        const { search, seen } = show(list, null, append);
        search.setPage(3);
        list.count = 2;
        void search.results.refresh();
        expect(await seen()).toBe(append ? '1,2.' : '2.');
      });
    }

    it('walks 1,000 pages towards a page from a URL, and says why it stops', async () => {
      const { search, seen, requests, errors } = show({ count: Infinity }, null);
      search.setPage('999999');
      expect([await seen(), requests()]).toEqual(['1001>', 1001]);
      expect(errors.map(String)).toEqual([jasmine.stringMatching(/RXF083: the page is 999999/)]);
    });
  });

  describe('with cursors', () => {
    const PAGES: Record<string, PageAnswer<string>> = {
      start: { items: ['a'], next: 'x', total: 1 },
      x: { items: [], next: 'y' },
      y: { items: ['b', 'c'], next: null },
    };
    function create(append: boolean) {
      const requests: PageRequest[] = [];
      const fetch = (request: PageRequest) => (
        requests.push(request),
        of(PAGES[request.cursor ?? 'start'])
      );
      const search = pagedSearch(fetch, { append, pageSize: 2, debounce: 0 });
      const show = () => {
        const page = mount(
          '<p *rxLet="search.results as r">{{ r.items }}{{ r.hasNext ? ">" : "." }}</p>',
          { search },
        );
        return async () => (await clock.settle(), page.text());
      };
      return { search, requests, show };
    }

    it('follows them to the end, whatever the counts say, and starts over for a new query', async () => {
      const { search, requests, show } = create(true);
      const seen = show();
      const texts = [];
      for (let step = 0; step < 4; step++) {
        texts.push(await seen());
        search.loadMore();
      }
      search.setQuery('q');
      expect(texts).toEqual(['a>', 'a>', 'a,b,c.', 'a,b,c.']);
      expect(requests).toEqual([
        { query: '', page: 1, pageSize: 2 },
        { query: '', page: 2, pageSize: 2, cursor: 'x' },
        { query: '', page: 3, pageSize: 2, cursor: 'y' },
        { query: 'q', page: 1, pageSize: 2 },
      ]);
    });

    it('walks to a page that was set at the start, and back with the cursor that it had', async () => {
      const { search, requests, show } = create(false);
      search.setPage(9);
      const seen = show();
      expect(await seen()).toBe('b,c.');
      search.previousPage();
      expect([await seen(), requests.at(-1)!.cursor]).toEqual(['>', 'x']);
    });
  });

  it('keeps its query’s loadable through a failure, and goes on when that recovers', async () => {
    const [id, api] = [new BehaviorSubject(1), backend<number, string>()];
    const query = loadable(id, api.fetch);
    const search = pagedSearch(({ query }) => of({ items: [query] }), { query, debounce: 0 });
    const page = mount('{{ (search.results | push)?.items }}', { search });
    api.last().fail('down');
    await clock.settle();
    query.state.subscribe();
    expect([api.asked(), page.errors]).toEqual([[1], ['down']]);
    id.next(2);
    api.last().answer('found');
    await clock.settle();
    expect(page.text()).toBe('found');
  });
});
