import { signal } from '@angular/core';
import fc from 'fast-check';
import { action, loadable, optimistic, type Action, type ActionOptions } from 'rx-frame';
import { backend } from '../../../spec-kit/backend';
import { useClock, type Clock } from '../../../spec-kit/clock';
import { itHolds } from '../../../spec-kit/it-holds';
import { component, mount } from '../../../spec-kit/mount';

/** Sets a row to a version. Versions count up, so a higher one is a newer edit. */
interface Edit {
  row: number;
  version: number;
}
type Concurrency = NonNullable<ActionOptions['concurrency']>;

const scenario = fc.record({
  /** With no key there is one row, as all calls are then writes of one thing. */
  hasKey: fc.boolean(),
  steps: fc.array(
    fc.record({
      act: fc.constantFrom(
        ...['call', 'call', 'call', 'answer', 'answer', 'fail', 'fail', 'list', 'list'],
        ...['retry', 'retry', 'dismiss', 'destroy'],
      ),
      pick: fc.nat(5),
    }),
    { maxLength: 30, size: 'max' },
  ),
});
type Scenario = typeof scenario extends fc.Arbitrary<infer T> ? T : never;

function check(holds: boolean, what: string): void {
  if (!holds) throw new Error(what);
}

/** A list that stays, and an editor under a light of its own that can be taken away. */
function mountApp(concurrency: Concurrency, hasKey: boolean) {
  const stored = [0, 0, 0];
  const [writes, lists] = [backend<Edit, void>(), backend<number[], number[]>()];
  // The server reads its rows when it is asked, and its answer may be long on the way.
  const list = loadable(true, () => lists.fetch([...stored]));
  const [on, shown] = [signal(true), signal<unknown>(null)];
  let save!: Action<Edit, void>;
  class Editor {
    constructor() {
      const key = hasKey ? ({ row }: Edit) => row : undefined;
      save = action(writes.fetch, { concurrency, refresh: [list], key } as ActionOptions);
    }
  }
  const page = mount(
    `<main [rxErrorLight]="oops">@if (on()) {<x-editor [rxErrorLight]="oops" />}<p>{{ shown() | push }}</p></main>
    <ng-template #oops let-errors="errors" let-retry="retry" let-dismiss="dismiss">
      <q>{{ errors }}</q><button id="retry" (click)="retry()"></button><button id="dismiss" (click)="dismiss()"></button>
    </ng-template>`,
    { on, shown },
    { imports: [component({ selector: 'x-editor', template: '' }, Editor)] },
  );
  shown.set(optimistic(list, save, (rows, { row, version }) => rows.with(row, version)));
  const lit = () => page.find('q')?.textContent.split(',').map(Number) ?? [];
  return { ...page, stored, writes, lists, on, save, lit };
}

async function play(concurrency: Concurrency, { hasKey, steps }: Scenario, clock: Clock) {
  const isKeyed = hasKey || concurrency === 'merge';
  const app = mountApp(concurrency, isKeyed);
  const { stored, writes, lists, save } = app;
  const open = () => writes.calls.filter(({ subscriber }) => !subscriber.closed);
  const edits: Edit[] = [];
  /** The failures that the user has yet to deal with, and how often each write may be sent. */
  const owed = new Set<Edit>();
  const allowed = new Map<Edit, number>();
  /** Those that have failed with the error of an earlier edit. */
  const unsent = new Set<Edit>();
  const replace = ({ row, version }: Edit) =>
    owed.forEach((each) => each.row === row && each.version < version && owed.delete(each));

  function end(pick: number, succeeds: boolean) {
    const call = open()[pick % open().length];
    if (!call) return;
    const edit = call.params;
    // Requests that overlap reach the server in the order in which they were sent.
    const sentLater = writes.calls.slice(writes.calls.indexOf(call) + 1);
    const isOvertaken = sentLater.some(({ params }) => params.version === stored[edit.row]);
    if (succeeds) {
      check(
        isOvertaken || stored[edit.row] < edit.version,
        `${edit.version} is stored over a newer edit.`,
      );
      if (!isOvertaken) stored[edit.row] = edit.version;
      replace(edit);
      return call.answer();
    }
    if (stored[edit.row] < edit.version) owed.add(edit);
    unsent.delete(edit);
    // The edits that wait behind it fail with it, and may be sent by a retry alone.
    const behind = edits.filter(({ row, version }) => row === edit.row && version > edit.version);
    for (const each of concurrency === 'distinct' ? behind : []) {
      owed.add(each);
      allowed.set(each, allowed.get(each)! - 1);
      unsent.add(each);
    }
    call.fail(edit.version);
  }
  const answerList = () =>
    lists.last().subscriber.closed || lists.last().answer(lists.last().params);

  await clock.settle();
  for (const { act, pick } of steps) {
    if (act === 'answer' || act === 'fail') end(pick, act === 'answer');
    else if (act === 'list') answerList();
    else if (act === 'destroy') app.on.set(false);
    else if (act === 'call') {
      const edit = { row: isKeyed ? pick % 3 : 0, version: edits.length + 1 };
      const isDropped =
        concurrency === 'exhaust' && open().some(({ params }) => params.row === edit.row);
      edits.push(edit);
      allowed.set(edit, Number(!isDropped));
      if (!isDropped) replace(edit);
      void save(edit);
    } else {
      app.find(`#${act}`)?.click();
      await clock.settle();
      const retried = [...owed].filter(({ version }) => !app.lit().includes(version));
      for (const edit of retried) {
        owed.delete(edit);
        if (act === 'retry') allowed.set(edit, allowed.get(edit)! + 1);
      }
      // A failure outlasts a retry only while a later write of its row is on its way.
      for (const { row } of owed)
        check(
          act === 'retry' && open().some(({ params }) => params.row === row),
          'A failure stays.',
        );
    }
    await clock.settle();
    const expected = [...owed].filter((edit) => !unsent.has(edit)).map(({ version }) => version);
    check(
      String(app.lit()) === String(expected),
      `The page has the failures [${app.lit().join()}], not [${expected.join()}].`,
    );
    for (const edit of edits) {
      const sent = writes.asked().filter((each) => each === edit).length;
      check(sent <= allowed.get(edit)!, `${edit.version} has been sent ${sent} times.`);
    }
  }

  while (open().length) end(0, true);
  answerList();
  await clock.settle();
  const shown = app.find('p').textContent;
  check(
    shown === String(stored) && !save.pending(),
    `At rest it shows ${shown} for ${stored.join()}.`,
  );
}

describe('Against a model of the server, no failure is lost, no edit is undone or doubled, and the list ends true', () => {
  const clock = useClock();

  for (const concurrency of ['distinct', 'exhaust', 'concat', 'merge', 'switch'] as const) {
    itHolds(`with ${concurrency}`, 50, scenario, (each) => play(concurrency, each, clock));
  }
});
