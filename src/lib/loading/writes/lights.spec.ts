import { signal } from '@angular/core';
import { TestBed } from '@angular/core/testing';
import { action, type KeyedAction } from 'rx-frame';
import { backend } from '../../../spec-kit/backend';
import { useClock } from '../../../spec-kit/clock';
import { component, mount } from '../../../spec-kit/mount';

const light = (name: string) => `
  <ng-template #${name} let-errors="errors" let-retry="retry" let-dismiss="dismiss">
    ${name}: {{ errors }}<button id="retry" (click)="retry()"></button><button id="dismiss" (click)="dismiss()"></button>
  </ng-template>`;

describe('A failed write', () => {
  const clock = useClock();

  /** A page with a light of its own, inside the app's. */
  function rows() {
    const [api, on] = [backend<number, string>(), signal(true)];
    let remove!: KeyedAction<number, string, number>;
    class Rows {
      remove = (remove = action(api.fetch, { key: (id) => id }));
    }
    const template = '{{ remove.pendingFor(1) }} {{ remove.errorFor(1) }}';
    const page = mount(
      `<main [rxErrorLight]="app">@if (on()) {<x-rows [rxErrorLight]="page" />}</main>${light('app')}${light('page')}`,
      { on },
      { imports: [component({ selector: 'x-rows', template }, Rows)] },
    );
    const seen = async () => (await clock.settle(), page.text());
    const fail = (...ids: number[]) =>
      ids.forEach((id) => (void remove(id), api.last().fail(`e${id}`)));
    return { ...page, api, on, remove, seen, fail };
  }

  it('stays beside others, and the light repeats them all, oldest first', async () => {
    const { api, remove, seen, find } = rows();
    for (const id of [1, 2, 3]) void remove(id);
    expect(await seen()).toBe('true');
    for (const index of [2, 0, 1]) api.calls[index].fail(`e${index + 1}`);
    expect(await seen()).toBe('false e1 page: e3,e1,e2');
    find('#retry').click();
    expect([await seen(), api.asked().slice(3)]).toEqual(['true', [1, 2, 3]]);
  });

  it('can be retried for its key alone', async () => {
    const { api, remove, seen, fail } = rows();
    fail(1, 2);
    void remove.retryFor(1);
    expect([await seen(), api.asked()]).toEqual(['true page: e2', [1, 2, 1]]);
  });

  it('can be dismissed, and is then never repeated', async () => {
    const { remove, seen, fail, find } = rows();
    fail(1, 2);
    await seen();
    find('#dismiss').click();
    expect([await seen(), await remove.retry()]).toEqual(['false', { status: 'dropped' }]);
  });

  for (const when of ['before', 'after']) {
    it(`goes to the light above when it fails ${when} its page is left`, async () => {
      const { api, remove, on, seen, find } = rows();
      void remove(1);
      if (when === 'before') api.last().fail('down');
      await seen();
      on.set(false);
      await seen();
      if (when === 'after') api.last().fail('down');
      expect(await seen()).toBe('app: down');
      find('#retry').click();
      expect([await seen(), api.asked()]).toEqual(['', [1, 1]]);
    });
  }

  it('of a service shows in a light that names its action, also one that comes later', async () => {
    const [api, isNamed] = [backend<void, string>(), signal(false)];
    const props = { isNamed, actions: [] as unknown[] };
    const page = mount(
      `<p [rxErrorLight]="app" [rxErrorLightFor]="isNamed() ? actions : null"></p>${light('app')}`,
      props,
    );
    const save = TestBed.runInInjectionContext(() => action(api.fetch));
    const standIn = () => {};
    props.actions.push(save, standIn);
    void save();
    api.last().fail('down');
    const texts = [];
    for (const on of [false, true, false, true]) {
      isNamed.set(on);
      await clock.settle();
      texts.push(page.text());
    }
    page.find('#retry').click();
    expect([texts, api.calls.length]).toEqual([['', 'app: down', '', 'app: down'], 2]);
  });

  it('hides no page, whoever made it', async () => {
    const [api, isFirst] = [backend<void, string>(), signal(true)];
    const actions = signal<unknown>(null);
    let own!: () => unknown;
    class Form {
      save = (own = action(api.fetch));
    }
    const page = mount(
      `<main [rxErrorLight]="app" rxErrorLightHide [rxErrorLightFor]="actions()">@if (isFirst()) {<x-form />} @else {home}</main>${light('app')}`,
      { isFirst, actions },
      { imports: [component({ selector: 'x-form', template: 'form' }, Form)] },
    );
    const seen = async () => (await clock.settle(), page.text());
    const shared = TestBed.runInInjectionContext(() => action(api.fetch));
    actions.set(shared);
    void shared();
    api.last().fail('theirs');
    expect(await seen()).toBe('form app: theirs');
    own();
    api.last().fail('own');
    expect(await seen()).toBe('form app: theirs,own');
    isFirst.set(false);
    expect(await seen()).toBe('home app: theirs,own');
  });

  it('cannot be named by something that is no action', () => {
    expect(() => mount('<p rxErrorLight [rxErrorLightFor]="[save]"></p>', {})).toThrowError(
      /^RXF081: /,
    );
  });
});
