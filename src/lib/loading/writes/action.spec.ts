import { resource, signal } from '@angular/core';
import { TestBed } from '@angular/core/testing';
import { action, loadable, type Action, type ActionOptions } from 'rx-frame';
import { BehaviorSubject, EMPTY, map, NEVER, of, Subject, timer } from 'rxjs';
import { backend } from '../../../spec-kit/backend';
import { useClock } from '../../../spec-kit/clock';
import { component, mount } from '../../../spec-kit/mount';

describe('action', () => {
  const clock = useClock();
  const inContext = <T>(make: () => T) => TestBed.runInInjectionContext(make);

  /** A Save button under a light and a boundary, in a component that can be taken away. */
  function editor(options: () => ActionOptions = () => ({}), beside = '', props = {}) {
    const api = backend<string, string>();
    const on = signal(true);
    let save!: Action<string, string>;
    class Editor {
      save = (save = action(api.fetch, options()));
    }
    const template = `<button id="save" (click)="save('note')">{{ save.pending() ? 'saving' : 'save' }}</button>`;
    const page = mount(
      `<p [rxSuspense]="wait" [rxErrorLight]="oops" #light="rxErrorLight">@if (on()) {<x-editor />}${beside}</p>
      <ng-template #wait>wait</ng-template>
      <ng-template #oops let-retry="retry"><button id="retry" (click)="retry()">{{ light.effectError() }}</button></ng-template>`,
      { on, ...props },
      { imports: [component({ selector: 'x-editor', template }, Editor)] },
    );
    return { ...page, api, on, save, seen: async () => (await clock.settle(), page.text()) };
  }

  it('sends one request for a double click, and holds no boundary up', async () => {
    const { find, api, save, seen } = editor();
    find('#save').click();
    expect(save.pending()).toBeTrue();
    find('#save').click();
    expect([await seen(), api.asked()]).toEqual(['saving', ['note']]);
    api.last().answer('ok');
    expect(await seen()).toBe('save');
  });

  it('lights the light as an effect does, whose retry repeats the call once', async () => {
    const { find, api, save, seen, errors } = editor();
    void save('draft');
    api.last().fail('down');
    expect([await seen(), save.error(), errors]).toEqual(['save true', 'down', ['down']]);
    find('#retry').click();
    find('#retry').click();
    expect([await seen(), save.error(), api.asked()]).toEqual([
      'saving',
      undefined,
      ['draft', 'draft'],
    ]);
  });

  it('finishes its calls after its owner is gone, holds a pending task, and still lights', async () => {
    const page = editor(() => ({ concurrency: 'concat' }));
    const calls = [page.save('a'), page.save('b')];
    page.on.set(false);
    await page.seen();
    page.api.last().answer('A');
    expect(page.isStable()).toBeFalse();
    page.api.last().fail('down');
    expect(await Promise.all(calls)).toEqual([
      { status: 'done', value: 'A' },
      { status: 'failed', error: 'down' },
    ]);
    expect([await page.seen(), page.isStable(), page.errors]).toEqual(['true', true, ['down']]);
  });

  it('refreshes a list in the background, once for overlapping calls', async () => {
    const list = backend<number, string>();
    const todos = loadable(1, list.fetch);
    const { api, save, seen } = editor(
      () => ({ concurrency: 'merge', refresh: [todos] }),
      ' {{ todos | push }}',
      { todos },
    );
    list.last().answer('old');
    void save('a');
    void save('b');
    api.calls[0].answer('A');
    expect(list.calls.length).toBe(1);
    api.calls[1].answer('B');
    expect([await seen(), list.calls.length]).toEqual(['saving old', 2]);
    list.last().answer('new');
    expect(await seen()).toBe('save new');
  });

  it('reloads a resource, after the load that it was in the middle of', async () => {
    const answers: ((value: string) => void)[] = [];
    const loader = () => new Promise<string>((answer) => answers.push(answer));
    const list = inContext(() => resource({ loader }));
    const save = inContext(() => action(() => of(1), { refresh: [list] }));
    TestBed.tick();
    await save();
    for (const [index, value] of ['old', 'new'].entries()) {
      answers[index](value);
      await clock.settle();
    }
    expect([list.value(), answers.length]).toEqual(['new', 2]);
  });

  it('answers with the last value of an Observable, and with none for an empty one', async () => {
    const save = inContext(() =>
      action((isEmpty: boolean) => (isEmpty ? EMPTY : of('sent', 'saved'))),
    );
    expect([await save(false), await save(true)] as unknown).toEqual([
      { status: 'done', value: 'saved' },
      { status: 'done', value: undefined },
    ]);
  });

  it('is pending for a call that is made on hearing of an answer that came at once', () => {
    const save = inContext(() => action((isFirst: boolean) => (isFirst ? of(1) : NEVER)));
    const pending: boolean[] = [];
    save.results.subscribe(() => {
      pending.push(save.pending());
      void save(false);
      pending.push(save.pending());
    });
    void save(true);
    expect(pending).toEqual([false, true]);
  });

  it('takes a run that throws, or gives no request, for a failure like any other', async () => {
    const page = mount('', {});
    const runs = [
      () => {
        throw new Error('thrown');
      },
      () => 7,
    ];
    const results = [];
    for (const run of runs) results.push((await inContext(() => action(run as never))()).status);
    expect(results).toEqual(['failed', 'failed']);
    expect(page.errors.map(String)).toEqual(['Error: thrown', jasmine.stringContaining('RXF030')]);
  });

  it('aborts the promise of a call that is switched from', async () => {
    const aborts: AbortSignal[] = [];
    const run = (_: void, abort: AbortSignal) => (aborts.push(abort), new Promise(() => {}));
    const save = inContext(() => action(run, { concurrency: 'switch' }));
    const first = save();
    void save();
    expect([await first, aborts.map(({ aborted }) => aborted)]).toEqual([
      { status: 'dropped' },
      [true, false],
    ]);
  });

  it('takes a call during its refresh', async () => {
    const list = backend<number, string>();
    const todos = loadable(1, list.fetch);
    const { api, save, seen } = editor(() => ({ refresh: [todos] }), '{{ todos | push }}', {
      todos,
    });
    const first = save('a');
    api.last().answer('A');
    expect([(await first).status, save.pending()]).toEqual(['done', true]);
    void save('b');
    list.last().answer('with a');
    expect([await seen(), api.asked()]).toEqual(['savingwith a', ['a', 'b']]);
  });

  it('warns once of a run that answers and never completes', async () => {
    const warn = spyOn(console, 'warn');
    const user = new BehaviorSubject('Ada');
    const save = inContext(() =>
      action(
        (isEndless: boolean) => (isEndless ? user : timer(100).pipe(map((tick) => String(tick)))),
        {
          concurrency: 'merge',
        },
      ),
    );
    void save(false);
    await clock.advance(5000);
    expect(warn).not.toHaveBeenCalled();
    void save(true);
    await clock.advance(5000);
    user.next('Bo');
    await clock.advance(5000);
    expect(warn).toHaveBeenCalledOnceWith(jasmine.stringMatching(/^RXF039: .*take\(1\)/));
  });

  it('sends a write whose key throws, and lights', async () => {
    const key = () => {
      throw 'no key';
    };
    const { api, save, seen, errors, find } = editor(() => ({ key }) as ActionOptions);
    void save('a');
    api.last().answer('A');
    expect([await seen(), errors]).toEqual(['save true', ['no key']]);
    find('#retry').click();
    expect([await seen(), api.asked()]).toEqual(['save', ['a']]);
  });

  it('works through 100,000 calls that wait their turn', () => {
    const gate = new Subject<never>();
    let sent = 0;
    const save = inContext(() =>
      action((n: number) => (n === sent++ && n ? EMPTY : gate), { concurrency: 'concat' }),
    );
    for (let n = 0; n < 100_000; n++) void save(n);
    gate.complete();
    expect([sent, save.pending()]).toEqual([100_000, false]);
  });

  for (const [code, run, options] of [
    ['RXF036', of(1), {}],
    ['RXF037', () => of(1), { concurrency: 'later' }],
    ['RXF038', () => of(1), { refresh: [undefined] }],
    ['RXF038', () => of(1), { refresh: {} }],
    ['RXF080', () => of(1), { key: 'id' }],
  ] as const) {
    it(`refuses ${JSON.stringify(options)} or a bad run with ${code}`, () => {
      expect(() => inContext(() => action(run as never, options as never))).toThrowError(
        new RegExp(`^${code}: `),
      );
    });
  }
});

describe('loadable.refresh', () => {
  const clock = useClock();

  async function start() {
    const api = backend<number, string>();
    const list = loadable(1, api.fetch);
    const page = mount(
      `<p [rxSuspense]="wait" [rxErrorLight]="oops">{{ list | push }}</p>
      <ng-template #wait>wait</ng-template><ng-template #oops>oops</ng-template>`,
      { list },
    );
    const seen = async () => (await clock.settle(), page.text());
    api.last().answer('old');
    await seen();
    return { ...page, api, list, seen };
  }

  it('keeps the value through a failure, which is a failure until the next answer', async () => {
    const { api, list, seen, errors } = await start();
    void list.refresh();
    expect(await seen()).toBe('old');
    api.last().fail('down');
    expect([await seen(), errors]).toEqual(['old oops', ['down']]);
    void list.refresh();
    expect(await seen()).toBe('old oops');
    api.last().answer('new');
    expect(await seen()).toBe('new');
  });

  for (const [name, paramsOf] of Object.entries({
    'a loadable': (user: unknown) => user,
    'a record with a loadable': (user: unknown) => ({ user, lang: of('en') }),
    'a chain of loadables': (user: unknown) => loadable(user, (each) => of(each)),
  })) {
    it(`shows no fallback for a loadable on ${name}, where a new request does`, async () => {
      const [users, api] = [backend<number, string>(), backend<unknown, string>()];
      const user = loadable(1, users.fetch);
      const orders = loadable(paramsOf(user), api.fetch);
      const page = mount(
        '<p [rxSuspense]="wait">{{ orders | push }}</p><ng-template #wait>wait</ng-template>',
        { orders },
      );
      const texts = [];
      for (const ask of [() => {}, user.refresh, user.retry]) {
        ask();
        users.last().answer('Ada');
        await clock.settle();
        texts.push(page.text());
        api.last().answer(`orders ${api.calls.length}`);
        await clock.settle();
      }
      expect([texts, page.text()]).toEqual([['wait', 'orders 1', 'wait'], 'orders 3']);
    });
  }

  it('shows no fallback for a loadable on a resource that reloads', async () => {
    let loads = 0;
    const api = backend<number, string>();
    class Orders {
      user = resource({ loader: () => Promise.resolve(++loads) });
      orders = loadable(this.user, api.fetch);
    }
    const template = `<p [rxSuspense]="wait">{{ orders | push }}</p>
      <ng-template #wait>wait</ng-template><button (click)="user.reload()"></button>`;
    const page = mount(
      '<x-orders />',
      {},
      { imports: [component({ selector: 'x-orders', template }, Orders)] },
    );
    await clock.settle();
    api.last().answer('old');
    page.find('button').click();
    await clock.settle();
    expect([page.text(), api.asked()]).toEqual(['old', [1, 2]]);
  });

  it('never shows an older answer over a newer', async () => {
    const { api, list, seen } = await start();
    void list.refresh();
    void list.refresh();
    api.calls[2].answer('newer');
    api.calls[1].answer('older');
    expect(await seen()).toBe('newer');
  });
});
