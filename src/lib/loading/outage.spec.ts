import { signal } from '@angular/core';
import { TestBed } from '@angular/core/testing';
import fc from 'fast-check';
import { action, loadable, poll } from 'rx-frame';
import {
  asapScheduler,
  catchError,
  map,
  observeOn,
  of,
  shareReplay,
  startWith,
  switchMap,
  throwError,
  type Observable,
} from 'rxjs';
import { backend } from '../../spec-kit/backend';
import { useClock } from '../../spec-kit/clock';
import { itHolds } from '../../spec-kit/it-holds';
import { mount } from '../../spec-kit/mount';

const USES: Record<string, (polled: Observable<number>) => unknown> = {
  bound: (polled) => polled,
  'piped, with a first value': (polled) =>
    polled.pipe(
      map((value) => value),
      startWith(0),
    ),
  'piped, with an error of the app’s': (polled) =>
    polled.pipe(catchError(() => throwError(() => new Error('own')))),
  'piped, with a late error': (polled) => polled.pipe(observeOn(asapScheduler)),
  shared: (polled) => polled.pipe(shareReplay({ bufferSize: 1, refCount: true })),
  'returned from fetch': (polled) => loadable(() => polled),
  'the params of a loadable': (polled) => loadable(polled, (value) => of(value)),
};

function show(use: (typeof USES)[string]) {
  const api = backend<unknown, number>();
  const source = signal(use(poll(api.fetch, { every: 1000 })));
  const page = mount(
    `<p [rxErrorLight]="oops" rxErrorLightHide>{{ source() | push }}</p>
    <ng-template #oops let-retry="retry"><button (click)="retry()">oops</button></ng-template>`,
    { source },
  );
  return { ...page, api, source };
}

describe('A poll outlives outages, with one report for each and a light that stays on through it,', () => {
  const clock = useClock();
  const outcomes = fc.array(fc.boolean(), { maxLength: 12, size: 'max' });

  for (const [name, use] of Object.entries(USES)) {
    itHolds(`if it is ${name}`, 10, outcomes, async (outcomes) => {
      const { api, source, text, errors } = show(use);
      let [value, outages, wasUp] = [0, 0, true];
      const expectPage = async (expected: string) => {
        await clock.settle();
        throwUnless([text(), errors.length]).toEqual([expected, outages]);
      };
      for (const isUp of [true, ...outcomes, true, false]) {
        if (isUp) api.last().answer(++value);
        else api.last().fail({ status: 503 });
        outages += Number(wasUp && !isUp);
        wasUp = isUp;
        const expected = isUp ? `${value}` : `${value} oops`;
        await expectPage(expected);
        const sent = api.calls.length;
        await clock.advance(1000);
        await expectPage(expected);
        throwUnless(api.calls.length).toBe(sent + 1);
      }
      api.last().fail({ status: 503 });
      await clock.settle();
      source.set(null);
      await clock.settle();
      throwUnless(clock.requests()).toBe(0);
    });
  }
});

describe('During an outage, a poll', () => {
  const clock = useClock();

  async function down(failure: unknown = { status: 0 }) {
    const page = show(USES['bound']);
    page.api.last().answer(1);
    await clock.advance(1000);
    page.api.last().fail(failure);
    await clock.settle();
    return page;
  }

  it('ends at a failure that will not pass', async () => {
    const { api, errors } = await down();
    await clock.advance(1000);
    api.last().fail({ status: 403 });
    await clock.advance(10_000);
    expect([api.calls.length, errors.length]).toEqual([3, 2]);
  });

  it('waits as long as Retry-After asks', async () => {
    const { api } = await down({ status: 503, headers: new Headers({ 'Retry-After': '5' }) });
    await clock.advance(4000);
    expect(api.calls.length).toBe(2);
    await clock.advance(1000);
    expect(api.calls.length).toBe(3);
  });

  it('is retried at once by the light, keeps its value meanwhile, and does not then poll twice', async () => {
    const { api, find, text } = await down();
    find('button').click();
    await clock.advance(5000);
    await clock.settle();
    expect([text(), api.calls.length]).toEqual(['1', 3]);
  });

  it('in an action does not repeat the write', async () => {
    const [writes, checks] = [backend<void, void>(), backend<unknown, void>()];
    mount('', {});
    const run = () => writes.fetch().pipe(switchMap(() => poll(checks.fetch, { every: 10 })));
    const result = TestBed.runInInjectionContext(() => action(run))();
    writes.last().answer();
    checks.last().fail({ status: 503 });
    await clock.advance(1000);
    expect([(await result).status, writes.calls.length]).toEqual(['failed', 1]);
  });
});
