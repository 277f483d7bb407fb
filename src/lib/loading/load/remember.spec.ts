import { signal } from '@angular/core';
import { loadable } from 'rx-frame';
import { BehaviorSubject, of } from 'rxjs';
import { backend } from '../../../spec-kit/backend';
import { useClock } from '../../../spec-kit/clock';
import { mount } from '../../../spec-kit/mount';

describe('loadable with remember', () => {
  const clock = useClock();

  /** A list that has been shown, and has left the page. */
  async function left() {
    const [id, api, on] = [new BehaviorSubject(1), backend<unknown, string>(), signal(true)];
    const list = loadable({ id, lang: of('en') }, api.fetch, { remember: 1000 });
    const page = mount(
      '@if (on()) {<p [rxSuspense]="wait">{{ list | push }}</p>}<ng-template #wait>wait</ng-template>',
      { list, on },
    );
    const show = (isOn: boolean) => (on.set(isOn), page.check(), page.text());
    api.last().answer('old');
    await clock.settle();
    show(false);
    return { ...page, id, api, list, back: () => show(true) };
  }

  it('shows the value at once, and refreshes it in the background', async () => {
    const { api, back, text } = await left();
    await clock.advance(999);
    expect([back(), api.calls.length]).toEqual(['old', 2]);
    api.last().answer('new');
    await clock.settle();
    expect(text()).toBe('new');
  });

  it('is ready at once for state too', async () => {
    const { list } = await left();
    const statuses: string[] = [];
    list.state.subscribe(({ status }) => statuses.push(status));
    expect(statuses).toEqual(['ready']);
  });

  it('forgets it in time, and fetches nothing for a refresh then', async () => {
    const { api, back, list } = await left();
    await clock.advance(1000);
    void list.refresh();
    expect([api.calls.length, back()]).toEqual([1, 'wait']);
  });

  it('does not show it for other params', async () => {
    const { id, back } = await left();
    id.next(2);
    expect(back()).toBe('wait');
  });

  it('fetches for a refresh meanwhile', async () => {
    const { api, list, back } = await left();
    void list.refresh();
    api.last().answer('new');
    expect(back()).toBe('new');
  });

  it('forgets it if that refresh fails', async () => {
    const { api, list, back } = await left();
    void list.refresh();
    api.last().fail('down');
    expect(back()).toBe('wait');
  });

  for (const remember of [-1, '60', Infinity]) {
    it(`refuses ${remember}`, () => {
      expect(() => loadable(() => of(1), { remember } as never)).toThrowError(/^RXF034: remember/);
    });
  }
});

describe('loadable', () => {
  it('with no params gives fetch the signal that aborts it', () => {
    let abort!: AbortSignal;
    const list = loadable((given) => ((abort = given), new Promise(() => {})));
    list.state.subscribe().unsubscribe();
    expect(abort.aborted).toBeTrue();
  });
});
