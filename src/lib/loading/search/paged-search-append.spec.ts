import { pagedSearch } from 'rx-frame';
import { of } from 'rxjs';
import { useClock } from '../../../spec-kit/clock';
import { searches } from '../../../spec-kit/search';

describe('pagedSearch with append', () => {
  const { start } = searches(useClock());
  const boom = new Error('500');
  const append = { append: true, debounce: 0 };

  it('adds pages up, which stay while the next loads', async () => {
    const { search, seen, served } = await start(append);
    search.nextPage();
    expect(await seen()).toBe('p1> [1,2]');
    expect(await served()).toBe('<p2> [1,2,3,4]');
  });

  it('fetches each page once and in turn after quick clicks', async () => {
    const { search, served, asked } = await start(append);
    for (let i = 0; i < 4; i++) search.nextPage();
    expect(await served()).toBe('<p3 [1,2,3,4,5]');
    expect(asked()).toEqual(['1', '2', '3']);
  });

  for (const way of ['retry', 'nextPage'] as const) {
    it(`loses nothing to a failed page, which ${way}() asks for again`, async () => {
      const { search, api, answer, seen, served, asked } = await start(append, 9);
      search.setPage(3);
      answer();
      api.last().fail(boom);
      expect(await seen()).toBe('<p2> [1,2,3,4] oops');
      search[way]();
      expect(await served()).toBe('<p3> [1,2,3,4,5,6]');
      expect(asked()).toEqual(['1', '2', '3', '3']);
    });
  }

  it('replaces a page that is fetched again', async () => {
    const { search, served } = await start(append);
    search.nextPage();
    await served();
    search.retry();
    expect(await served()).toBe('<p2> [1,2,3,4]');
  });

  for (const way of ['setPage', 'nextPage'] as const) {
    it(`takes 1,000 pages that are there at once through ${way}(), each once`, () => {
      let requests = 0;
      let items: readonly number[] = [];
      const search = pagedSearch(({ page }) => (requests++, of({ items: [page], total: 1000 })), {
        append: true,
        pageSize: 1,
      });
      if (way === 'setPage') search.setPage(1000);
      search.results.state.subscribe((state) => {
        if (state.status !== 'ready') return;
        items = state.value.items;
        if (way === 'nextPage') search.nextPage();
      });
      expect([requests, items.length, items.at(-1)]).toEqual([1000, 1000, 1000]);
    });
  }

  it('starts over for a new query', async () => {
    const { search, seen, served } = await start(append);
    search.nextPage();
    await served();
    search.setQuery('a');
    expect(await seen()).toBe('');
    expect(await served()).toBe('a p1> [1,2]');
  });

  it('ends at an empty page when there is no total', async () => {
    const { search, served, asked } = await start(append, 4, false);
    search.setPage(9);
    expect(await served()).toBe('<p2 [1,2,3,4]');
    search.nextPage();
    expect(asked()).toEqual(['1', '2', '3']);
  });

  it('drops the pages beyond a total that has shrunk', async () => {
    const { search, list, served } = await start(append, 9);
    search.setPage(3);
    await served();
    list.count = 3;
    search.nextPage();
    expect(await served()).toBe('<p2 [1,2,3]');
  });
});
