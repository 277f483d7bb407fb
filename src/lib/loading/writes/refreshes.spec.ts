import {
  computed,
  effect,
  inject,
  PendingTasks,
  resource,
  signal,
  type ResourceRef,
} from '@angular/core';
import { TestBed } from '@angular/core/testing';
import {
  ActivatedRoute,
  provideRouter,
  Router,
  RouterOutlet,
  withRouterResources,
} from '@angular/router';
import { action, loadable, optimistic } from 'rx-frame';
import { of, Subject, tap } from 'rxjs';
import { backend } from '../../../spec-kit/backend';
import { useClock } from '../../../spec-kit/clock';
import { component, mount } from '../../../spec-kit/mount';

/** Only Chromium has it. */
const { gc } = globalThis as { gc?: (options: object) => Promise<void> };
const inContext = <T>(make: () => T) => TestBed.runInInjectionContext(make);

describe('The refresh of a resource', () => {
  const clock = useClock();

  it('of a route comes after a navigation during which the write ended', async () => {
    const guard = new Subject<boolean>();
    let loads = 0;
    let note!: ResourceRef<number>;
    class Note {
      constructor() {
        note = inject(ActivatedRoute).resources!['note'] as ResourceRef<number>;
      }
    }
    const routes = [
      {
        path: '',
        component: component({ template: '' }, Note),
        resources: () => ({ note: resource({ loader: () => Promise.resolve(++loads) }) }),
      },
      { path: 'other', canActivate: [() => guard], children: [] },
    ];
    const providers = [provideRouter(routes, withRouterResources())];
    mount('<router-outlet />', {}, { imports: [RouterOutlet], providers });
    const go = (url: string) => (void TestBed.inject(Router).navigateByUrl(url), clock.settle());
    await go('/');
    await go('/other');
    const save = inContext(() => action(() => of(1), { refresh: [note] }));
    await save();
    await clock.settle();
    expect([note.value(), save.pending()]).toEqual([1, true]);
    guard.next(false);
    await clock.settle();
    expect([note.value(), save.pending()]).toEqual([2, false]);
  });

  it('of a detached page ends, and the resource loads when the page returns', async () => {
    let loads = 0;
    let list!: ResourceRef<number | undefined>;
    class Page {
      constructor() {
        list = resource({ loader: () => Promise.resolve(++loads) });
      }
    }
    const routes = [{ path: '', component: component({ template: '' }, Page) }];
    const page = mount(
      '<router-outlet />',
      {},
      { imports: [RouterOutlet], providers: [provideRouter(routes)] },
    );
    void TestBed.inject(Router).navigateByUrl('/');
    await clock.settle();
    const outlet = page.fixture.debugElement.children[0].injector.get(RouterOutlet);
    const [route, detached] = [outlet.activatedRoute, outlet.detach()];
    const save = inContext(() => action(() => of(1), { refresh: [list] }));
    await save();
    await clock.settle();
    expect([loads, save.pending()]).toEqual([1, false]);
    outlet.attach(detached, route);
    await clock.settle();
    expect(list.value()).toBe(2);
  });

  it('that is idle ends, though the app is not stable', async () => {
    mount('', {});
    TestBed.inject(PendingTasks).add();
    const save = inContext(() => {
      const idle = resource({ params: () => undefined, loader: () => Promise.resolve(1) });
      return action(() => of(1), { refresh: [idle] });
    });
    await save();
    await clock.settle();
    expect(save.pending()).toBeFalse();
  });
});

describe('optimistic ends on the server’s list', () => {
  const clock = useClock();

  for (const isListed of [true, false]) {
    it(isListed ? 'if its refresh answers at once' : 'if the write itself refreshes', async () => {
      const [stored, shown] = [[] as string[], signal<unknown>(null)];
      const { text } = mount('{{ shown() | push }}', { shown });
      const list = loadable(() => of([...stored]));
      const store = (row: string) =>
        of(0).pipe(tap(() => void (stored.push(row.toUpperCase()), isListed || list.refresh())));
      const add = inContext(() => action(store, { refresh: isListed ? [list] : [] }));
      shown.set(optimistic(list, add, (rows, row) => [...rows, row]));
      await clock.settle();
      await add('a');
      await clock.settle();
      expect(text()).toBe('A');
    });
  }
});

describe('pendingFor and errorFor', () => {
  const clock = useClock();
  const collect = async () => {
    for (let round = 0; round < 3; round++) await gc?.({ type: 'major', execution: 'async' });
  };

  function keyed() {
    const api = backend<unknown, void>();
    mount('', {});
    return { api, save: inContext(() => action(api.fetch, { key: (key) => key })) };
  }

  it('wake only the readers of their key, also after a garbage collection', async () => {
    const { api, save } = keyed();
    const runs: string[] = [];
    for (const key of ['a', 'b'])
      inContext(() =>
        effect(() => runs.push(`${key} ${save.pendingFor(key)} ${!!save.errorFor(key)}`)),
      );
    await clock.settle();
    await collect();
    void save('a');
    await clock.settle();
    api.last().fail('down');
    await clock.settle();
    expect(runs.slice(2)).toEqual(['a true false', 'a false true']);
  });

  if (!gc) return;

  it('free a key that nobody reads any more', async () => {
    const { save } = keyed();
    const ref = ((key) => (computed(() => save.pendingFor(key))(), new WeakRef(key)))({});
    for (let round = 0; round < 5 && ref.deref(); round++) await collect();
    expect([ref.deref(), save.pending()]).toEqual([undefined, false]);
  });
});
