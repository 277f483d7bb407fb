import { loadable, poll } from 'rx-frame';
import { BehaviorSubject, of, take } from 'rxjs';
import { backend } from '../../spec-kit/backend';
import { useClock } from '../../spec-kit/clock';
import { mount } from '../../spec-kit/mount';

describe('poll', () => {
  const clock = useClock();
  let hidden: boolean;

  beforeEach(() => {
    hidden = false;
    spyOnProperty(Document.prototype, 'hidden').and.callFake(() => hidden);
  });

  function setHidden(value: boolean) {
    hidden = value;
    document.dispatchEvent(new Event('visibilitychange'));
  }

  function show() {
    const api = backend<unknown, string>();
    const page = mount(
      `<p *rxLet="source as v; error: oops">{{ v }}</p>
      <ng-template #oops let-retry="retry"><button (click)="retry()">oops</button></ng-template>`,
      { source: poll(api.fetch, { every: 1000 }) },
    );
    return { ...page, api, seen: async () => (await clock.settle(), page.text()) };
  }

  it('fetches now, and `every` ms after each answer, so that no two requests overlap', async () => {
    const { api, seen } = show();
    await clock.advance(5000);
    expect(api.calls.length).toBe(1);
    api.last().answer('one');
    await clock.advance(999);
    expect([await seen(), api.calls.length]).toEqual(['one', 1]);
    await clock.advance(1);
    expect([await seen(), api.calls.length]).toEqual(['one', 2]);
    api.last().answer('two');
    expect(await seen()).toBe('two');
  });

  it('leaves the app stable while it waits', async () => {
    const { api, seen, isStable } = show();
    api.last().answer('one');
    await seen();
    expect([isStable(), clock.requests()]).toEqual([true, 1]);
  });

  it('rests in a hidden tab, and fetches on return', async () => {
    const { api } = show();
    api.last().answer('one');
    setHidden(true);
    await clock.advance(60_000);
    expect([api.calls.length, clock.requests()]).toEqual([1, 0]);
    setHidden(false);
    expect(api.calls.length).toBe(2);
    api.last().answer('two');
    await clock.advance(1000);
    expect(api.calls.length).toBe(3);
  });

  it('fetches once in a tab that opens hidden', async () => {
    hidden = true;
    const { api } = show();
    api.last().answer('one');
    await clock.advance(60_000);
    expect(api.calls.length).toBe(1);
  });

  it('adds no request to an open one when the tab returns', () => {
    const { api } = show();
    setHidden(true);
    setHidden(false);
    expect(api.calls.map((call) => call.cancelled)).toEqual([false]);
  });

  it('stops at a failure that will not pass, and is restarted by retry()', async () => {
    const { api, find, seen, errors } = show();
    api.last().fail({ status: 404 });
    setHidden(false);
    await clock.advance(60_000);
    expect([await seen(), api.calls.length, errors]).toEqual(['oops', 1, [{ status: 404 }]]);
    find('button').click();
    api.last().answer('one');
    await clock.advance(1000);
    expect([await seen(), api.calls.length]).toEqual(['one', 3]);
  });

  it('cancels its request and its wait when unsubscribed', async () => {
    const { api, fixture } = show();
    fixture.destroy();
    expect(api.last().cancelled).toBeTrue();
    expect((api.last().params as AbortSignal).aborted).toBeTrue();

    const fetch = jasmine.createSpy().and.returnValue(of(1));
    poll(fetch, { every: 10 }).pipe(take(2)).subscribe();
    await clock.advance(1000);
    setHidden(false);
    expect([fetch.calls.count(), api.calls.length, clock.requests()]).toEqual([2, 1, 0]);
  });

  it('takes promises, and is shared and restarted through a loadable', async () => {
    const id = new BehaviorSubject('a');
    let count = 0;
    const job = loadable(id, (id) => poll(() => Promise.resolve(id + ++count), { every: 1000 }));
    const page = mount(`{{ job | push }} {{ job | push }}`, { job });
    await clock.advance(1000);
    await clock.settle();
    expect(page.text()).toBe('a2 a2');
    id.next('b');
    await clock.advance(1000);
    await clock.settle();
    expect(page.text()).toBe('b4 b4');
  });

  it('refuses a bad interval', () => {
    for (const every of [-1, NaN, Infinity, '5', undefined]) {
      expect(() => poll(() => of(1), { every } as never)).toThrowError(/^RXF034: every is /);
    }
  });
});
