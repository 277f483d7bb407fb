// Code that compiled against 0.1.0 where a type has since gained a member, and the use of that member.
import { describeTypes } from './kit/compile.mjs';

const HEAD = `
  import { action, loadable, pagedSearch } from 'rx-frame';
  import type { Loadable, Page, PagedSearch, PageRequest } from 'rx-frame';
  import { Conduit, type ReadonlyConduit } from 'rx-frame/conduit';
  import { of, type Observer, type Subscription } from 'rxjs';
  const page: Page<string> = {
    query: '', page: 1, pageSize: 1, items: [], total: 0, hasNext: false, hasPrevious: false,
  };
  const list = loadable(1, () => of(page));
  const search = pagedSearch(() => of({ items: ['a'] }));
  const conduit = new Conduit(1);
  const ignore = () => {};
`;

describeTypes(
  'hand-written stand-ins, and what the functions add to them',
  [
    ['(list as Loadable<unknown>).refresh(); (search as PagedSearch<string>).loadMore()'],
    [
      '({ results: list, setQuery: ignore, setPage: ignore, nextPage: ignore, previousPage: ignore, setPageSize: ignore, retry: ignore }) satisfies PagedSearch<string>',
    ],
    ['page satisfies PageRequest; search satisfies PagedSearch<string>'],
    ['list.refresh(); search.loadMore(); search.results.refresh()'],
    ['action(() => of(1), { refresh: [list, search.results, list as Loadable<unknown>] })'],
    [
      'new (class { search = search })().search = { results: list, setQuery: ignore, setPage: ignore, nextPage: ignore, previousPage: ignore, setPageSize: ignore, retry: ignore }',
    ],
    ['(given: PagedSearch<string>) => (new (class { search = search })().search = given)'],
    ['action(() => of(1), { refresh: [of(1)] })', /is not assignable/],
    ['loadable(search.results, (page) => of(page.items[0].length))'],
    ['loadable(list, (page) => of(page.missing))', /'missing' does not exist/],
  ],
  (code) => `${HEAD}${code}`,
);

describeTypes(
  'a conduit’s then',
  [
    ['(await conduit) satisfies number'],
    ['(await conduit) satisfies string', /does not satisfy/],
    ['(await (conduit as ReadonlyConduit<number>)) satisfies number'],
    ['(await Promise.all([conduit, Promise.resolve(conduit)])) satisfies [number, number]'],
    ['(async () => conduit) satisfies () => Promise<number>'],
    ['conduit.then((value) => value.toFixed(), ignore) satisfies Subscription'],
    ['conduit.then(null, ignore); conduit.then()'],
    ['conduit.then({ next: (value) => value.toFixed() }) satisfies Subscription'],
    ['(given: Partial<Observer<number>> | ((value: number) => void)) => conduit.then(given)'],
    ['const { then } = conduit; then.call(conduit, (value) => value.toFixed())'],
    [
      'class Own extends Conduit<number> { override then(onValue?: ((value: number) => unknown) | null, onFailure?: ((error: unknown) => unknown) | null) { return super.then(onValue, onFailure); } }',
    ],
  ],
  (code) => `${HEAD}${code}`,
);
