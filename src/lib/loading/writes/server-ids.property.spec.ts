import { signal } from '@angular/core';
import { TestBed } from '@angular/core/testing';
import fc from 'fast-check';
import { action, loadable, optimistic, type ActionOptions } from 'rx-frame';
import { backend } from '../../../spec-kit/backend';
import { useClock } from '../../../spec-kit/clock';
import { itHolds } from '../../../spec-kit/it-holds';
import { mount } from '../../../spec-kit/mount';

const ACTS = ['add', 'add', 'store', 'answer', 'answer', 'fail', 'read', 'list', 'list'] as const;
const scenario = fc.record({
  /** Whether the action refreshes the list, or the app does after each write. */
  isListed: fc.boolean(),
  steps: fc.array(fc.tuple(fc.constantFrom(...ACTS, 'refresh', 'rebind'), fc.nat(5)), {
    maxLength: 40,
    size: 'max',
  }),
});

describe('With ids that the server makes, no frame shows an optimistic row twice or not at all,', () => {
  const clock = useClock();

  for (const concurrency of ['distinct', 'merge', 'queue'] as ActionOptions['concurrency'][]) {
    itHolds(`with ${concurrency}`, 40, scenario, async ({ isListed, steps }) => {
      const [stored, added, failed] = [new Set<number>(), [] as number[], new Set<number>()];
      // The server stores a write, and reads its list, at any moment between the request and the answer.
      const [writes, lists] = [backend<number, void>(), backend<{ rows?: number[] }, number[]>()];
      const list = loadable(() => lists.fetch({}));
      const [shown, hasSecond] = [signal<unknown>(null), signal(false)];
      const page = mount(
        '<p>{{ shown() | push }}</p> @if (hasSecond()) {<p>{{ shown() | push }}</p>}',
        { shown, hasSecond },
      );
      const [adds, others] = TestBed.runInInjectionContext(() =>
        [0, 1].map(() => action(writes.fetch, { concurrency, refresh: isListed ? [list] : [] })),
      );
      const append = (rows: number[], row: number) => [...rows, row];
      shown.set(optimistic(optimistic(list, adds, append), others, append));
      await clock.settle();

      const open = () => writes.calls.filter(({ subscriber }) => !subscriber.closed);
      const read = () => (lists.last().params.rows ??= [...stored]);
      const acts = {
        add(pick: number) {
          const row = added.push(added.length);
          void (pick ? adds : others)(row - 1).then(({ status }) => {
            if (status === 'failed') failed.add(row - 1);
            else if (!isListed) void list.refresh();
          });
        },
        store: (_: number, call = open()[0]) => call && stored.add(call.params),
        answer: (_: number, call = open()[0]) => call && (stored.add(call.params), call.answer()),
        fail: (_: number, call = open()[0]) => call && !stored.has(call.params) && call.fail('no'),
        read,
        list: () => lists.last().answer(read()),
        refresh: () => void list.refresh(),
        rebind: () => hasSecond.update((has) => !has),
      };
      acts.list();
      const ending = [...Array<string>(40).fill('answer'), 'list'].map((act) => [act, 0]);
      for (const [act, pick] of [...steps, ...ending] as typeof steps) {
        if (act === 'answer' && !open().length) continue;
        acts[act](pick, open()[pick % open().length]);
        await clock.settle();
        for (const { textContent } of page.element.querySelectorAll('p')) {
          const rows = (textContent.match(/\d+/g) ?? []).map(Number).sort((a, b) => a - b);
          throwUnless(rows).toEqual(added.filter((row) => !failed.has(row)));
        }
      }
      throwUnless([adds.pending(), others.pending()]).toEqual([false, false]);
    });
  }
});
