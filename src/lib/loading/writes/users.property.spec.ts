import { signal } from '@angular/core';
import { TestBed } from '@angular/core/testing';
import fc from 'fast-check';
import {
  action,
  callsOf,
  loadable,
  optimistic,
  poll,
  RxRequests,
  type ActionOptions,
} from 'rx-frame';
import { BehaviorSubject } from 'rxjs';
import { backend } from '../../../spec-kit/backend';
import { useClock, type Clock } from '../../../spec-kit/clock';
import { itHolds } from '../../../spec-kit/it-holds';
import { mount } from '../../../spec-kit/mount';

const ACTS = [
  'send',
  'send',
  'send',
  'store',
  'store',
  'fail',
  'refuse',
  'list',
  'list',
  'retry',
  'cancel',
  'leave',
  'switchUser',
] as const;
const scenario = fc.record({
  source: fc.constantFrom('loadable', 'poll', 'socket'),
  steps: fc.array(fc.tuple(fc.constantFrom(...ACTS), fc.nat(5)), { maxLength: 30, size: 'max' }),
});
type Scenario = typeof scenario extends fc.Arbitrary<infer T> ? T : never;

function check(holds: boolean, what: string): void {
  if (!holds) throw new Error(what);
}

/** Each message, and each list, begins with the number of its user. */
function mountChat(concurrency: ActionOptions['concurrency'], source: Scenario['source']) {
  const server = { user: 0, stored: [] as string[] };
  const listOf = () => [
    `${server.user}:list`,
    ...server.stored.filter((each) => each.startsWith(`${server.user}:`)),
  ];
  const [writes, lists] = [backend<string, void>(), backend<string[], string[]>()];
  const fetch = () => lists.fetch(listOf());
  let socket: BehaviorSubject<string[]> | undefined;
  const open = {
    loadable: fetch,
    poll: () => poll(fetch, { every: 50 }),
    socket: () => (socket = new BehaviorSubject(listOf())),
  };
  const list = loadable(open[source], { remember: 60_000 });
  const [shown, isThere] = [signal<unknown>(null), signal(true)];
  const page = mount(
    '<main rxSuspense rxSuspenseKeep>@if (isThere()) {<p *rxLet="shown(); let all; keep: true">{{ all }}</p>}</main>',
    { shown, isThere },
  );
  const refresh = source === 'loadable' ? [TestBed.inject(RxRequests)] : [];
  const send = TestBed.runInInjectionContext(() =>
    action(writes.fetch, {
      concurrency,
      refresh,
      key: (text) => text,
      handled: (error) => error === 422,
    }),
  );
  shown.set(optimistic(list, send, (all, text) => (all.includes(text) ? all : [...all, text])));
  const answerList = () =>
    socket ? socket.next(listOf()) : lists.last()?.answer(lists.last().params);
  return { ...page, server, listOf, writes, answerList, send, isThere, unsent: callsOf(send) };
}

async function play(
  concurrency: ActionOptions['concurrency'],
  { source, steps }: Scenario,
  clock: Clock,
) {
  const app = mountChat(concurrency, source);
  const { server, writes, send, unsent } = app;
  const open = () => writes.calls.filter(({ subscriber }) => !subscriber.closed);
  const [sent, cancelled] = [[] as string[], new Set<string>()];
  const any = <T>(all: readonly T[], pick: number): T | undefined => all[pick % all.length];
  const store = (call = open().at(0)) => call && (server.stored.push(call.params), call.answer());
  // A call that is stored stays listed until its refresh has come.
  const noteCancelled = (text: string) => server.stored.includes(text) || cancelled.add(text);
  const acts: Record<(typeof ACTS)[number], (pick: number) => unknown> = {
    send: () => send(sent[sent.push(`${server.user}:${sent.length}`) - 1]),
    store: (pick) => store(any(open(), pick)),
    fail: (pick) => any(open(), pick)?.fail(500),
    refuse: (pick) => any(open(), pick)?.fail(422),
    list: app.answerList,
    retry: (pick) => (pick % 2 ? send.retry() : any(unsent(), pick)?.retry()),
    cancel: (pick) => {
      const call = any(unsent(), pick);
      if (call) noteCancelled(call.argument);
      call?.cancel();
    },
    leave: () => app.isThere.update((isThere) => !isThere),
    switchUser: () => {
      for (const { argument } of unsent()) noteCancelled(argument);
      server.user++;
      TestBed.inject(RxRequests).reset();
    },
  };
  const rest = async () => {
    for (let round = 0; round < 3; round++) {
      await clock.advance(50);
      app.answerList();
      await clock.settle();
    }
  };

  await clock.settle();
  for (const [act, pick] of steps) {
    acts[act](pick);
    await clock.frame();
    const visible = [
      ...(app.find('p')?.textContent.split(',') ?? []),
      ...unsent().map(({ argument }) => argument),
    ];
    // A reset aborts in the next task.
    await clock.advance(0);
    const mine = [...visible, ...open().map(({ params }) => params)];
    check(
      mine.every((each) => each.startsWith(`${server.user}:`)),
      `User ${server.user} has ${mine.join()}.`,
    );
    check(concurrency !== 'queue' || open().length <= 1, 'Two calls are out.');
    await clock.advance(20);
  }

  app.isThere.set(true);
  await rest();
  const hanging = new Set(
    unsent().flatMap(({ status, argument }) => (status === 'failed' ? [] : argument)),
  );
  check(
    sent.every((text) => send.pendingFor(text) === hanging.has(text)),
    'A call that hangs keeps another pending.',
  );
  while (open().length) store();
  await rest();
  const firsts = [...new Set(writes.asked())];
  check(
    String(firsts) === String(sent.filter((text) => firsts.includes(text))),
    `They came as ${firsts.join()}.`,
  );
  for (const text of sent) {
    const ends = [
      server.stored.filter((each) => each === text).length,
      +unsent().some(({ argument }) => argument === text),
      +cancelled.has(text),
    ];
    check(
      ends[0] + ends[1] + ends[2] === 1,
      `${text} is stored, failed and cancelled ${ends.join()} times.`,
    );
  }
  check(
    app.find('p').textContent === String(app.listOf()),
    `At rest it shows ${app.find('p').textContent}.`,
  );
  check(!app.errors.includes(422), 'A handled failure was reported.');
}

describe('Against a model of a server with users, nothing crosses them, and no message is lost', () => {
  const clock = useClock();

  for (const concurrency of ['queue', 'merge', 'distinct'] as const) {
    itHolds(`with ${concurrency}`, 60, scenario, (each) => play(concurrency, each, clock));
  }
});
