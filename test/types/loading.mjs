// The types of loadables, searches, actions and conduits.
import { describeTypes } from '../kit/compile.mjs';

const HEAD = `
  import { signal } from '@angular/core';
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
  const id = signal(1);
`;

describeTypes(
  'loadables and searches',
  [
    ['page satisfies PageRequest; search satisfies PagedSearch<string>'],
    ['list.refresh() satisfies Promise<void>; list.pending() satisfies boolean; search.loadMore()'],
    ['search.loadMore(1, 2)', /Expected 0 arguments/],
    ['search.loadMore().nope', /'nope' does not exist/],
    ['action(() => of(1), { refresh: [list, search.results, list as Loadable<unknown>] })'],
    ['loadable(() => id() * 2, (twice) => of(twice.toFixed())) satisfies Loadable<string>'],
    ['loadable(() => id(), (id) => of(id.length))', /'length' does not exist on type 'number'/],
    ['loadable(() => of(id())) satisfies Loadable<number>'],
    [
      "loadable({ id, depot: 'x', list }, (all) => of(all.id.toFixed() + all.depot.length + all.list.query))",
    ],
    ["loadable({ id, depot: 'x' }, ({ id }) => of(id()))", /not callable/],
    [
      'loadable({ id, tags: [1], none: null }, ({ tags, none }) => of([tags[0].toFixed(), none satisfies null]))',
    ],
    ['loadable({ a: 1, when: new Date() }, ({ a, when }) => of(a + when.getTime()))'],
    ['loadable([1], ([first]) => of(first.toFixed())); loadable(1, (one) => of(one.toFixed()))'],
    ['loadable(new Date(), (when) => of(when.getTime()))'],
    [
      'class Filter { private own = 1; id = id }; loadable(new Filter(), (filter) => of(filter.id()))',
    ],
    ['pagedSearch(({ params }) => of({ items: [params.toFixed()] }), { params: () => id() })'],
    [
      "pagedSearch(({ params }) => of({ items: [params.id + params.tag.length] }), { params: { id, tag: 'a' } })",
    ],
    ['action(() => of(1), { refresh: [of(1)] })', /is not assignable/],
    ['loadable(search.results, (page) => of(page.items[0].length))'],
    ['loadable(list, (page) => of(page.missing))', /'missing' does not exist/],
  ],
  (code) => `${HEAD}${code}`,
);

describeTypes(
  'keyed actions and optimistic',
  [
    ['remove.pendingFor(1) satisfies boolean; remove satisfies Action<{ id: number }, string>'],
    ["remove.pendingFor('1')", /not assignable to parameter of type 'number'/],
    ['action((id: number) => of(id), { key: (id) => id.toFixed() }).retryFor("1")'],
    ['action((id: number) => of(id), { key: (id: string) => id })', /No overload matches/],
    ['action((id: number) => of(id)).pendingFor(1)', /'pendingFor' does not exist/],
    [
      'optimistic(ids, remove, (all, { id }) => all.filter((each) => each !== id)) satisfies Source<number[]>',
    ],
    ['optimistic(ids, remove, (all) => all) satisfies FeedSource<number[]>'],
    ['optimistic(ids, remove, (all, { name }) => all)', /'name' does not exist/],
    [
      'optimistic(ids, remove, (all) => all.join())',
      /'string' is not assignable to type 'number\[\]'/,
    ],
    ['loadable((abort) => of(abort.aborted), { remember: 1 }) satisfies Loadable<boolean>'],
    ["action(() => of(1), { concurrency: 'distinct' }).dismiss()"],
  ],
  (code) => `
    import { action, loadable, optimistic, type Action, type FeedSource, type Loadable, type Source } from 'rx-frame';
    import { of } from 'rxjs';
    const ids = loadable(() => of([1]));
    const remove = action((row: { id: number }) => of('gone'), { key: (row) => row.id });
    ${code}`,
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
