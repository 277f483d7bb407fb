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
      `<p [rxErrorLight]="first"></p><p [rxErrorLight]="app" [rxErrorLightFor]="isNamed() ? actions : null"></p>${light('first')}${light('app')}`,
      props,
    );
    const save = TestBed.runInInjectionContext(() => action(api.fetch));
    props.actions.push(save);
    void save();
    api.last().fail('down');
    const texts = [];
    for (const on of [false, true, false, true]) {
      isNamed.set(on);
      await clock.settle();
      texts.push(page.text());
    }
    page.find('#retry').click();
    expect([texts, api.calls.length]).toEqual([
      ['first: down', 'app: down', 'first: down', 'app: down'],
      2,
    ]);
  });

  /** A page with no light around it, after a widget that has one. */
  function bare(template: string, before = '<aside [rxErrorLight]="first"></aside>') {
    const [api, on, isOpen] = [backend<void, string>(), signal(true), signal(false)];
    let save!: () => unknown;
    class Page {
      save = (save = action(api.fetch));
    }
    const Widget = component(
      { selector: 'x-widget', template: `<p [rxErrorLight]="widget"></p>${light('widget')}` },
      class {},
    );
    const page = mount(
      `${before}@if (on()) {<x-page />}${light('first')}${light('other')}`,
      { on, isOpen },
      {
        imports: [
          component(
            { selector: 'x-page', template: template + light('own'), imports: [Widget] },
            Page,
          ),
        ],
      },
    );
    const seen = async () => (await clock.settle(), page.text());
    save();
    return { ...page, api, on, isOpen, seen, fail: () => (api.last().fail('down'), seen()) };
  }

  for (const template of [
    '<section [rxErrorLight]="own"></section><section [rxErrorLight]="own"></section>',
    '<x-widget /><div>@if (true) {<section [rxErrorLight]="own"></section>}</div>',
    '<x-widget [rxErrorLight]="own" />',
  ]) {
    it(`with no light around it shows in the first of its own template: ${template}`, async () => {
      const { api, fail, find, seen } = bare(template);
      expect(await fail()).toBe('own: down');
      find('#retry').click();
      expect([await seen(), api.calls.length]).toEqual(['', 2]);
    });
  }

  it('goes from its own template to the first light on the page when its page is left', async () => {
    const { on, fail, seen } = bare('<section [rxErrorLight]="own"></section>');
    await fail();
    on.set(false);
    expect(await seen()).toBe('first: down');
  });

  it('passes over a light that cannot be seen', async () => {
    const { fail } = bare(
      '',
      `<details><p [rxErrorLight]="first"></p></details><div style="visibility: hidden"><p [rxErrorLight]="first"></p></div>
      <div hidden><p [rxErrorLight]="first"></p></div><p [rxErrorLight]="null"></p>
      <div style="display: contents"><p [rxErrorLight]="other"></p></div>`,
    );
    expect(await fail()).toBe('other: down');
  });

  it('shows in a light that comes later', async () => {
    const { isOpen, fail, seen } = bare('', '@if (isOpen()) {<p [rxErrorLight]="first"></p>}');
    expect(await fail()).toBe('');
    isOpen.set(true);
    expect(await seen()).toBe('first: down');
  });

  it('comes to rest where each light hides itself as it goes on', async () => {
    const hiding = (name: string) =>
      `<div [hidden]="${name}.on()"><p [rxErrorLight]="first" #${name}="rxErrorLight"></p></div>`;
    const { fail, errors } = bare('', `${hiding('a')}${hiding('b')}<p [rxErrorLight]="other"></p>`);
    expect([await fail(), errors]).toEqual(['other: down', ['down']]);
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
