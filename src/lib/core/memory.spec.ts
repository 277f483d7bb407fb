import { signal } from '@angular/core';
import { Subject } from 'rxjs';
import { adapters, effectAdapter } from '../../spec-kit/adapters';
import { useClock } from '../../spec-kit/clock';
import { component, mount } from '../../spec-kit/mount';

/** Chromium is started with this exposed; Firefox has no such switch. */
const gc = (globalThis as { gc?: (options: object) => Promise<void> }).gc;

/**
 * Collection is asynchronous, so that no stack keeps a target. The engine itself can keep one for a
 * while, as when it compiles a closure in the background, so only what outlasts many rounds counts.
 */
async function expectSurvivors(refs: WeakRef<object>[], expected: number): Promise<void> {
  const count = () => refs.filter((ref) => ref.deref()).length;
  // What is meant to survive has to outlast a few rounds too.
  for (let round = 0; (expected && round < 3) || (round < 40 && count() > expected); round++)
    await gc!({ type: 'major', execution: 'async' });
  expect(count()).toBe(expected);
}

for (const adapter of gc ? [...adapters, effectAdapter] : []) {
  describe(`Memory, for ${adapter.name}:`, () => {
    const clock = useClock();

    /** Shows a row for each key of `rows`, under boundaries that outlive them. */
    function rowsOf(source: unknown) {
      const refs: WeakRef<object>[] = [];
      const props = { a: signal(source) };
      const { markup, imports } = adapter.use('a', props);
      class Row {
        a = props.a;
        constructor() {
          refs.push(new WeakRef(this));
        }
      }
      const rows = signal<number[]>([]);
      const page = mount(
        '<div rxSuspense rxErrorLight>@for (row of rows(); track row) {<x-row />}</div>',
        { rows },
        { imports: [component({ selector: 'x-row', template: markup, imports }, Row)] },
      );
      return { ...page, refs, rows };
    }

    it('10,000 views that were made, updated and destroyed are collected', async () => {
      const source = new Subject<number>();
      const { rows, refs, check } = rowsOf(source);
      for (let batch = 0; batch < 20; batch++) {
        rows.set([]);
        check();
        rows.set(Array.from({ length: 500 }, (_, index) => index));
        check();
        source.next(batch);
        if (batch % 2) await clock.frame();
      }
      rows.set([]);
      await clock.settle();
      expect(refs.length).toBe(10_000);
      await expectSurvivors(refs, 0);
    });

    const deaf: unknown[] = [];
    for (const [name, source] of Object.entries({
      'a promise that never settles': new Promise((resolve) => deaf.push(resolve)),
      'a Subscribable that never lets go': {
        subscribe: (o: unknown) => (deaf.push(o), { unsubscribe() {} }),
      },
      'a signal that lives on': signal(1),
    })) {
      it(`${name} keeps no view`, async () => {
        const { rows, refs } = rowsOf(source);
        rows.set([1, 2, 3]);
        await clock.settle();
        await expectSurvivors(refs, 3);
        rows.set([]);
        await clock.settle();
        await expectSurvivors(refs, 0);
      });
    }

    if (adapter === effectAdapter) return;
    it('of a million values in a hidden tab only the newest is kept, and shows on return', async () => {
      const source = new Subject<object>();
      const page = rowsOf(source);
      page.rows.set([1]);
      await clock.settle();
      const before = clock.requests();
      const sample: WeakRef<object>[] = [];
      for (let n = 1; n <= 1_000_000; n++) {
        const value = [n];
        if (n % 1000 === 0) sample.push(new WeakRef(value));
        source.next(value);
      }
      // One frame, and the timer that stands in for it.
      expect(clock.requests() - before).toBe(2);
      await expectSurvivors(sample, 1);
      await clock.frame();
      expect(page.text()).toBe('1000000');
    });
  });
}
