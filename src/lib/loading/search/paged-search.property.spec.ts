import fc from 'fast-check';
import {
  pagedSearch,
  type LoadState,
  type Page,
  type PageAnswer,
  type PageRequest,
} from 'rx-frame';
import { backend } from '../../../spec-kit/backend';
import { propertySettings } from '../../../spec-kit/property-settings';

const ACTIONS = [
  ...(['next', 'more', 'previous', 'page', 'size', 'query'] as const),
  ...(['retry', 'refresh', 'rebind', 'answer', 'answer', 'fail'] as const),
];
/** How the server tells where the list ends. */
const endings = fc.constantFrom('total', 'cursor', 'nothing');
const steps = fc.array(fc.tuple(fc.constantFrom(...ACTIONS), fc.integer({ min: 1, max: 6 })), {
  maxLength: 40,
  size: 'max',
});

/** The query `'3'` has the items `3:0` to `3:5`, and the empty one has none. */
function itemsOf(query: string): string[] {
  return Array.from({ length: Number(query) * 2 }, (_, i) => `${query}:${i}`);
}

describe('pagedSearch, under any order of clicks, answers and failures,', () => {
  it('has one request open at most, shows only true pages and comes to rest', () => {
    const property = fc.property(steps, fc.boolean(), endings, (steps, append, ending) => {
      const api = backend<PageRequest, PageAnswer<string>>();
      const search = pagedSearch(api.fetch, { append, debounce: 0, pageSize: 2, query: '5' });
      const states: LoadState<Page<string>>[] = [];
      const bind = () => search.results.state.subscribe((state) => states.push(state));
      let binding = bind();
      const open = () => api.calls.filter((call) => !call.subscriber.closed);
      const answer = () => {
        const { query, page, pageSize, cursor = 0 } = api.last().params;
        throwUnless(Number.isSafeInteger(page) && page > 0).toBeTrue();
        const all = itemsOf(query);
        const start = ending === 'cursor' ? Number(cursor) : (page - 1) * pageSize;
        const end = start + pageSize;
        const told = {
          total: { total: all.length },
          cursor: { next: end < all.length ? `${end}` : null },
          nothing: {},
        };
        api.last().answer({ items: all.slice(start, end), ...told[ending] });
      };
      const actions = {
        next: search.nextPage,
        more: search.loadMore,
        refresh: search.results.refresh,
        rebind: () => (binding.unsubscribe(), (binding = bind())),
        previous: search.previousPage,
        page: search.setPage,
        size: search.setPageSize,
        query: (n: number) => search.setQuery(n > 1 ? `${n}` : null),
        retry: search.retry,
        answer,
        fail: () => api.last().fail('boom'),
      };

      for (const [action, n] of steps) {
        void actions[action](n);
        throwUnless(open().length).toBeLessThan(2);
      }
      if (states.at(-1)!.status === 'failed') search.retry();
      for (let i = 0; i < 40 && open().length; i++) answer();
      throwUnless([states.at(-1)!.status, open()]).toEqual(['ready', []]);

      for (const state of states) {
        if (state.status !== 'ready') continue;
        const { query, page, pageSize, items, hasNext } = state.value;
        const all = itemsOf(query);
        const end = page * pageSize;
        throwUnless(items).toEqual(all.slice(append ? 0 : end - pageSize, end));
        throwUnless(items.length > 0 || page === 1).toBeTrue();
        if (ending !== 'nothing' || end !== all.length) throwUnless(hasNext).toBe(end < all.length);
      }
    });
    expect(() => fc.assert(property, propertySettings())).not.toThrow();
  });
});
