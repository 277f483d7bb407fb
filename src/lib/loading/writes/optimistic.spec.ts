import { httpResource, provideHttpClient } from '@angular/common/http';
import { HttpTestingController, provideHttpClientTesting } from '@angular/common/http/testing';
import { signal } from '@angular/core';
import { rxResource } from '@angular/core/rxjs-interop';
import { TestBed } from '@angular/core/testing';
import {
  action,
  bindEffect,
  loadable,
  optimistic,
  type Action,
  type ActionOptions,
} from 'rx-frame';
import { of } from 'rxjs';
import { backend } from '../../../spec-kit/backend';
import { useClock } from '../../../spec-kit/clock';
import { component, mount } from '../../../spec-kit/mount';

type Target = NonNullable<ActionOptions['refresh']>[number];
const append = (list: unknown, item: string) => [...(list as string[]), item];

describe('optimistic', () => {
  const clock = useClock();

  /** Each makes a list, and a function that answers its last request or with `null` fails it. */
  const LISTS: Record<string, () => [list: Target, answer: (items: string[] | null) => void]> = {
    'a loadable': () => {
      const api = backend<unknown, string[]>();
      return [
        loadable(api.fetch, { remember: 1000 }),
        (items) => (items ? api.last().answer(items) : api.last().fail('down')),
      ];
    },
    rxResource: () => {
      const api = backend<unknown, string[]>();
      return [
        rxResource({ stream: api.fetch }),
        (items) => (items ? api.last().answer(items) : api.last().fail(new Error())),
      ];
    },
    httpResource: () => [
      httpResource(() => '/list'),
      (items) =>
        TestBed.inject(HttpTestingController)
          .expectOne('/list')
          .flush(items, { status: items ? 200 : 500, statusText: '-' }),
    ],
  };

  function show(create: (typeof LISTS)[string], apply = append, others: Target[] = []) {
    const [api, on] = [backend<string, void>(), signal(true)];
    /** Every value that the source has had. */
    const values: string[] = [];
    let made!: { add: Action<string, void>; answer: (items: string[] | null) => void };
    class List {
      on = on;
      shown;
      constructor() {
        const [list, answer] = create();
        const add = action(api.fetch, { concurrency: 'merge', refresh: [list, ...others] });
        this.shown = optimistic<unknown, string>(list, add, apply);
        made = { add, answer };
      }
    }
    const template = '@if (on()) { {{ shown | push }} }';
    const page = mount(
      `<x-list [rxSuspense]="wait" [rxErrorLight]="oops" /><ng-template #wait>wait</ng-template><ng-template #oops>oops</ng-template>`,
      {},
      {
        imports: [component({ selector: 'x-list', template }, List)],
        providers: [provideHttpClient(), provideHttpClientTesting()],
      },
    );
    new MutationObserver(() => values.push(page.find('x-list').textContent.trim())).observe(
      page.element,
      { characterData: true, subtree: true },
    );
    const after = async (step: () => unknown) => (
      await clock.settle(),
      step(),
      await clock.settle(),
      page.text()
    );
    return { ...page, ...made, api, on, values, after };
  }

  for (const [name, create] of Object.entries(LISTS)) {
    describe(`over ${name}`, () => {
      it('shows a write at once, and swaps it for the answer of its refresh in one render', async () => {
        const { add, api, answer, after, values } = show(create);
        expect([await after(() => {}), await after(() => answer(['a']))]).toEqual(['wait', 'a']);
        await after(() => add('b'));
        await after(() => api.last().answer());
        expect(add.pending()).toBeTrue();
        await after(() => answer(['a', 'B']));
        expect([values, add.pending()]).toEqual([['a', 'a,b', 'a,B'], false]);
      });

      it('takes back a write that fails, and leaves the others', async () => {
        const { add, api, answer, after } = show(create);
        await after(() => answer(['a']));
        expect(await after(() => [add('b'), add('c')])).toBe('a,b,c');
        expect(await after(() => api.calls[0].fail('down'))).toBe('a,c oops');
        expect(await after(() => add.retry())).toBe('a,c,b');
      });

      it('keeps a write that is done through a refresh that fails', async () => {
        const { add, api, answer, after } = show(create);
        await after(() => answer(['a']));
        await after(() => (void add('b'), api.last().answer()));
        expect([await after(() => answer(null)), add.pending()]).toEqual(['a,b oops', false]);
      });
    });
  }

  it('lets a write go with its own list, though another refresh is still out', async () => {
    const other = loadable(backend().fetch);
    other.state.subscribe();
    const { add, api, answer, after } = show(LISTS['a loadable'], append, [other]);
    await after(() => answer(['a']));
    await after(() => (void add('b'), api.last().answer()));
    expect([await after(() => answer(['a', 'b'])), add.pending()]).toEqual(['a,b', true]);
  });

  it('keeps a write on show when the page changes during its refresh', async () => {
    const { add, api, answer, after, on } = show(LISTS['a loadable']);
    await after(() => answer(['a']));
    await after(() => (void add('b'), api.last().answer()));
    await after(() => on.set(false));
    expect(await after(() => on.set(true))).toBe('a,b');
    expect([await after(() => answer(['a', 'B'])), add.pending()]).toEqual(['a,B', false]);
  });

  it('takes an apply that throws for a failure, and loses no write', async () => {
    const { add, api, answer, after, errors } = show(LISTS['a loadable'], () => {
      throw 'broken';
    });
    await after(() => answer(['a']));
    expect([await after(() => add('b')), errors]).toEqual(['a oops', ['broken']]);
    await after(() => api.last().answer());
    expect([await after(() => answer(['a', 'b'])), errors.length]).toEqual(['a,b', 1]);
  });

  it('nests, over any source, and gives an effect no value in between', async () => {
    const [api, lists] = [backend<string, void>(), backend<unknown, string[]>()];
    const seen: string[] = [];
    const { add, remove } = TestBed.runInInjectionContext(() => {
      const list = loadable(lists.fetch);
      const [add, remove] = [0, 1].map(() => action(api.fetch, { refresh: [list] }));
      const added = optimistic(list, add, append);
      const shown = optimistic(added, remove, (items, item) =>
        items.filter((each) => each !== item),
      );
      bindEffect(shown, (items) => seen.push(items.join()), { strategy: 'immediate' });
      return { add, remove };
    });
    lists.last().answer(['a']);
    void add('b');
    void remove('a');
    for (const call of api.calls) call.answer();
    lists.last().answer(['b']);
    await clock.settle();
    expect([...new Set(seen)]).toEqual(['a', 'a,b', 'b']);
  });

  it('refuses an action or an apply that is no function', () => {
    expect(() => optimistic(of([]), undefined as never, () => [])).toThrowError(/^RXF081: /);
    expect(() => optimistic(of([]), (() => {}) as never, () => [])).toThrowError(/^RXF081: /);
    const save = TestBed.runInInjectionContext(() => action(() => of(1)));
    expect(() => optimistic(of([]), save, [] as never)).toThrowError(/^RXF080: apply/);
  });
});
