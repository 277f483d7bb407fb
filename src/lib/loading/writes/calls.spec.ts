import { makeStateKey, PendingTasks, signal, TransferState } from '@angular/core';
import { TestBed } from '@angular/core/testing';
import {
  action,
  bindEffect,
  bindSignal,
  callsOf,
  loadable,
  optimistic,
  pagedSearch,
  poll,
  type ActionOptions,
} from 'rx-frame';
import { BehaviorSubject, lastValueFrom, of, Subject } from 'rxjs';
import { backend } from '../../../spec-kit/backend';
import { useClock } from '../../../spec-kit/clock';
import { mount } from '../../../spec-kit/mount';

const inContext = <T>(make: () => T) => TestBed.runInInjectionContext(make);
const append = (list: string[], item: string) => [...list, item];

/** An action whose calls are listed under a light. `shown` takes one more source. */
function chat(options: ActionOptions & { key?: (text: string) => unknown }) {
  const api = backend<string, number>();
  const [send, calls, shown] = [
    signal<unknown>(null),
    signal<() => unknown>(() => []),
    signal<unknown>(null),
  ];
  const page = mount(
    `<p [rxErrorLight]="oops" [rxErrorLightFor]="send()">@for (call of calls()(); track call) {
      {{ call.argument }}:{{ call.status }}{{ call.latest }} }</p><q>{{ shown() | push }}</q><ng-template #oops>oops</ng-template>`,
    { send, calls, shown },
  );
  const made = inContext(() =>
    action(api.fetch, options as ActionOptions & { key: (text: string) => unknown }),
  );
  const unsent = callsOf(made);
  send.set(made);
  calls.set(unsent);
  return {
    ...page,
    api,
    send: made,
    unsent,
    shown,
    seen: () => (
      page.check(),
      page.find('p').innerText + (page.find('[data-rx-error]') ? ' oops' : '')
    ),
  };
}

describe("With 'queue' and callsOf", () => {
  const clock = useClock();

  it('calls go one at a time, and a failed one stays listed while the next is sent', () => {
    const { api, send, unsent, seen } = chat({ concurrency: 'queue' });
    for (const text of ['one', 'two', 'three']) void send(text);
    expect(seen()).toBe('one:running two:queued three:queued');
    api.last().answer(1);
    api.last().fail('down');
    api.last().subscriber.next(50);
    expect(seen()).toBe('two:failed three:running50 oops');
    expect(unsent()[0].error).toBe('down');
    void unsent()[0].retry();
    expect(seen()).toBe('two:queued three:running50');
    for (let count = 0; count < 2; count++) api.last().answer(1);
    expect([seen(), api.asked(), send.pending()]).toEqual([
      '',
      ['one', 'two', 'three', 'two'],
      false,
    ]);
  });

  it('cancel() drops a queued call, aborts a running one, and forgets a failure', async () => {
    const { api, send, unsent, seen } = chat({ concurrency: 'queue' });
    const results = ['failed', 'running', 'queued', 'last'].map(send);
    api.last().fail('down');
    const [failed, running, queued] = unsent();
    for (const call of [queued, running, failed, failed]) call.cancel();
    expect([seen(), api.calls[1].cancelled]).toEqual(['last:running', true]);
    expect(await Promise.all([results[1], results[2], failed.retry()])).toEqual(
      Array(3).fill({ status: 'dropped' }),
    );
    expect(api.asked()).toEqual(['failed', 'running', 'last']);
  });

  it('a sent message stays listed until the list has it', async () => {
    const lists = backend<unknown, string>();
    const list = loadable(lists.fetch);
    const { api, send, shown, seen, find } = chat({ concurrency: 'queue', refresh: [list] });
    shown.set(list);
    await clock.settle();
    void send('one');
    api.last().answer(1);
    await clock.settle();
    expect(seen()).toBe('one:running1');
    lists.last().answer('one');
    await clock.settle();
    expect([seen(), find('q').textContent]).toEqual(['', 'one']);
  });

  it('1,000 writes share one refresh, and each is applied once', async () => {
    const lists = backend<unknown, number>();
    const list = loadable(lists.fetch);
    const { api, send, shown, find } = chat({ concurrency: 'queue', refresh: [list] });
    let applied = 0;
    shown.set(optimistic(list, send, (count) => (applied++, count + 1)));
    await clock.settle();
    lists.last().answer(0);
    for (let count = 0; count < 1000; count++) void send('message');
    await clock.settle();
    for (let count = 0; count < 1000; count++) {
      api.last().answer(1);
      await clock.microtasks();
    }
    lists.last().answer(1000);
    await clock.settle();
    expect([find('q').textContent, lists.calls.length, applied]).toEqual(['1000', 2, 1000]);
  });
});

describe('A handled failure', () => {
  useClock();

  it('reaches no light and no ErrorHandler, is not retried, and stays until the next call of its key', async () => {
    const { api, send, unsent, seen, errors } = chat({
      key: (text) => text,
      handled: (error) => error === 422,
    });
    const result = send('a');
    api.last().fail(422);
    await Promise.all([send.retry(), send.retryFor('a'), unsent()[0].retry()]);
    void send('b');
    expect(await result).toEqual({ status: 'failed', error: 422 });
    expect([seen(), send.error(), send.errorFor('a'), errors]).toEqual([
      'a:failed b:running',
      422,
      422,
      [],
    ]);
    void send('a');
    api.last().fail(500);
    expect([seen(), send.errorFor('a'), errors]).toEqual(['b:running a:failed oops', 500, [500]]);
  });

  it('is an ordinary one if `handled` throws', () => {
    const handled = () => {
      throw 'broken';
    };
    const { api, send, seen, errors } = chat({ handled });
    void send('a');
    api.last().fail('down');
    expect([seen(), errors]).toEqual(['a:failed oops', ['broken', 'down']]);
  });
});

describe('A finished call', () => {
  const clock = useClock();

  it('of one row is refreshed while another row’s hangs', async () => {
    const lists = backend<unknown, string>();
    const list = loadable(lists.fetch);
    const { api, send, shown } = chat({ key: (text) => text, refresh: [list] });
    shown.set(list);
    await clock.settle();
    for (const row of ['hangs', 'b', 'c']) void send(row);
    for (const call of api.calls.slice(1)) call.answer(1);
    await clock.settle();
    lists.last().answer('new');
    await clock.settle();
    expect([lists.calls.length, ['hangs', 'b', 'c'].map(send.pendingFor)]).toEqual([
      2,
      [true, false, false],
    ]);
  });

  it('is refreshed at once long after hydration, though an upload keeps the app unstable', async () => {
    const lists = backend<unknown, string>();
    const list = loadable(lists.fetch);
    mount('{{ list | push }}', { list }, { isApp: true });
    TestBed.inject(TransferState).set(makeStateKey<string>('sent'), 'by the server');
    lists.last().answer('old');
    await clock.settle();
    TestBed.inject(PendingTasks).add();
    void inContext(() => action(() => of(1), { refresh: [list] }))();
    expect(lists.calls.length).toBe(2);
  });

  it('stays applied over a socket until that gives a value, also for a second binding', async () => {
    const socket = new BehaviorSubject(['a']);
    const { api, send, shown, find } = chat({});
    const list = optimistic(socket, send, append);
    shown.set(list);
    await clock.settle();
    void send('b');
    api.last().answer(1);
    const second = inContext(() => bindSignal(list));
    await clock.settle();
    expect([find('q').textContent, second()]).toEqual(['a,b', ['a', 'b']]);
    socket.next(['a', 'B']);
    await clock.settle();
    expect([find('q').textContent, second()]).toEqual(['a,B', ['a', 'B']]);
  });

  it('shows in a second binding after its refresh has failed', async () => {
    const lists = backend<unknown, string[]>();
    const base = loadable(lists.fetch);
    const { api, send, shown } = chat({ refresh: [base] });
    const list = optimistic(base, send, append);
    shown.set(list);
    await clock.settle();
    lists.last().answer(['a']);
    void send('b');
    api.last().answer(1);
    lists.last().fail('down');
    expect(inContext(() => bindSignal(list))()).toEqual(['a', 'b']);
  });
});

describe('Calls that all fail under optimistic are applied a linear number of times,', () => {
  const clock = useClock();

  for (const concurrency of ['merge', 'queue'] as const) {
    it(`with ${concurrency}`, async () => {
      const [gate, count] = [new Subject<never>(), 2000];
      let applied = 0;
      mount('', {});
      const { send, total } = inContext(() => {
        const send = action((n: number) => (n ? lastValueFrom(gate) : gate), { concurrency });
        return { send, total: bindSignal(optimistic(of(0), send, (sum) => (applied++, sum + 1))) };
      });
      for (let n = 0; n < count; n++) void send(n);
      expect(total()).toBe(count);
      gate.error('down');
      await clock.settle();
      expect([total(), callsOf(send)().length]).toEqual([0, count]);
      expect(applied).toBeLessThan(count * 3);
    });
  }
});

describe('What is no function gets a coded message:', () => {
  const bad = of(1) as never;
  for (const [name, make, code] of [
    ['loadable', () => loadable(bad), 'RXF036'],
    ['loadable with params', () => loadable(1, bad), 'RXF036'],
    ['loadable with a signal alone', () => loadable(signal(1) as never), 'RXF036'],
    ['poll', () => poll(bad, { every: 1 }), 'RXF036'],
    ['pagedSearch', () => pagedSearch(bad), 'RXF036'],
    ['bindEffect', () => bindEffect(of(1), bad), 'RXF080'],
    ['handled', () => action(() => of(1), { handled: true as never }), 'RXF080'],
    ['the options of an action', () => action(() => of(1), null as never), 'RXF085'],
    [
      'the options of a search',
      () => pagedSearch(() => of({ items: [] }), null as never),
      'RXF085',
    ],
    ['callsOf', () => callsOf(bad), 'RXF081'],
  ] as const) {
    it(name, () => expect(() => inContext<unknown>(make)).toThrowError(new RegExp(`^${code}: `)));
  }
});
