import { afterNextRender, effect, ErrorHandler, inject, signal } from '@angular/core';
import { TestBed } from '@angular/core/testing';
import { action, bindEffect, callsOf, loadable, pagedSearch, RxRequests } from 'rx-frame';
import {
  catchError,
  EMPTY,
  finalize,
  firstValueFrom,
  map,
  NEVER,
  of,
  tap,
  throwError,
  type Observable,
} from 'rxjs';
import { adapters } from '../../spec-kit/adapters';
import { backend } from '../../spec-kit/backend';
import { useClock } from '../../spec-kit/clock';
import { component, mount } from '../../spec-kit/mount';

const inContext = <T>(make: () => T) => TestBed.runInInjectionContext(make);
const reset = () => TestBed.inject(RxRequests).reset();
const OOPS = `<ng-template #oops let-errors="errors" let-retry="retry">
  <button (click)="retry()">oops {{ errors }}</button></ng-template>`;

describe('reset() takes the last user off a header', () => {
  const clock = useClock();
  const PAGES = {
    'a constructor': class {
      done = reset();
    },
    ngOnInit: class {
      static {
        Object.assign(this.prototype, { ngOnInit: reset });
      }
    },
    ngAfterViewInit: class {
      static {
        Object.assign(this.prototype, { ngAfterViewInit: reset });
      }
    },
    'an effect': class {
      done = effect(reset);
    },
    afterNextRender: class {
      done = afterNextRender(reset);
    },
  };

  for (const adapter of adapters) {
    for (const [place, Page] of Object.entries(PAGES)) {
      it(`with ${adapter.name}, from ${place} of a page`, async () => {
        const [api, isThere] = [backend<unknown, string>(), signal(false)];
        const props = { me: signal(loadable(api.fetch)), isThere };
        const { markup, imports } = adapter.use('me', props);
        const page = mount(`${markup}@if (isThere()) {<x-page />}`, props, {
          imports: [
            ...imports,
            component(
              { selector: 'x-page', template: '' },
              class extends (Page as new () => object) {},
            ),
          ],
        });
        api.last().answer('Ada');
        await clock.settle();
        isThere.set(true);
        page.check();
        expect(page.text()).toBe('');
        await clock.settle();
        api.last().answer('Bo');
        await clock.settle();
        expect([page.text(), page.errors]).toEqual(['Bo', []]);
      });
    }

    it(`with ${adapter.name}, from a subscriber that hears of the user first`, async () => {
      const api = backend<unknown, string>();
      const me = loadable(api.fetch);
      me.state.subscribe(
        (state) => state.status === 'ready' && state.value === 'banned' && reset(),
      );
      const props = { me: signal(me) };
      const { markup, imports } = adapter.use('me', props);
      const page = mount(`<p rxSuspense rxSuspenseKeep>${markup}</p>`, props, { imports });
      api.last().answer('banned');
      await clock.settle();
      expect([page.text(), api.calls.length]).toEqual(['', 2]);
    });
  }
});

describe('With reset() on every 401', () => {
  const clock = useClock();
  type Request = Observable<string>;
  const resetOn401 = (request: Request) => request.pipe(tap({ error: reset }));

  /** A server that refuses all but its public path until someone has signed in. */
  function serverWith(intercept: (request: Request) => Request | Promise<string> = resetOn401) {
    const api = backend<string, string>();
    const server = {
      user: '',
      api,
      get: (path: string) => intercept(api.fetch(path)) as Request,
      /** Answers the oldest request until none is out, and gives how many there were. */
      async rest() {
        const first = api.calls.filter(({ subscriber }) => subscriber.closed).length;
        for (;;) {
          await clock.settle();
          await clock.advance(20);
          const call = api.calls.find(({ subscriber }) => !subscriber.closed);
          if (!call) return api.calls.length - first;
          if (api.calls.length > 40) throw new Error('The requests do not come to rest.');
          if (server.user || call.params === 'public') call.answer(`${server.user}/${call.params}`);
          else call.fail(401);
        }
      },
      signIn(user: string) {
        server.user = user;
        reset();
        return server.rest();
      },
    };
    return server;
  }

  const INTERCEPTORS: Record<string, (request: Request) => Request | Promise<string>> = {
    'before the failure': resetOn401,
    'in a promise': (request) => firstValueFrom(resetOn401(request)),
    'after the failure': (request) => {
      let hasFailed = false;
      return request.pipe(
        tap({ error: () => (hasFailed = true) }),
        finalize(() => hasFailed && reset()),
      );
    },
    'from a timer': (request) => request.pipe(tap({ error: () => setTimeout(reset) })),
  };
  for (const [name, intercept] of Object.entries(INTERCEPTORS)) {
    it(`${name}, requests rest on their failure, and a sign-in fetches them again`, async () => {
      const server = serverWith(intercept);
      const [a, b, news] = ['a', 'b', 'public'].map((path) => loadable(() => server.get(path)));
      const page = mount(
        `<p [rxErrorLight]="oops">{{ a | push }} {{ b | push }} {{ news | push }}</p>${OOPS}`,
        { a, b, news },
      );
      await server.rest();
      expect(page.text()).toBe('/public oops 401');
      await server.signIn('ann');
      expect(page.text()).toBe('ann/a ann/b ann/public');
    });
  }

  it('a lone request is made once, and its Retry once more', async () => {
    const server = serverWith();
    const page = mount(`<p [rxErrorLight]="oops">{{ me | push }}</p>${OOPS}`, {
      me: loadable(() => server.get('me')),
    });
    expect([await server.rest(), page.errors]).toEqual([1, [401]]);
    page.find('button').click();
    expect([await server.rest(), page.text()]).toEqual([1, 'oops 401']);
    server.user = 'ann';
    void TestBed.inject(RxRequests).refresh();
    expect([await server.rest(), page.text()]).toEqual([1, 'ann/me']);
  });

  it('an interceptor that swallows the failure comes to rest too', async () => {
    const server = serverWith((request) => resetOn401(request).pipe(catchError(() => EMPTY)));
    const [a, b] = ['a', 'b'].map((path) => loadable(() => server.get(path)));
    const page = mount('{{ a | push }} {{ b | push }}', { a, b });
    expect(await server.rest()).toBeLessThan(8);
    await server.signIn('ann');
    expect(page.text()).toBe('ann/a ann/b');
  });

  it('a request that turns its 401 into a value rests on that', async () => {
    const server = serverWith();
    const me = loadable(() => server.get('me').pipe(catchError(() => of('guest'))));
    const page = mount('{{ me | push }}', { me });
    expect([await server.rest(), page.text()]).toEqual([3, 'guest']);
    await server.signIn('ann');
    expect(page.text()).toBe('ann/me');
  });

  it('a loop whose failures never arrive ends with an error that names it', async () => {
    const server = serverWith((request) => resetOn401(request).pipe(catchError(() => NEVER)));
    const page = mount(`<p [rxErrorLight]="oops">{{ me | push }}</p>${OOPS}`, {
      me: loadable(() => server.get('me')),
    });
    expect([await server.rest(), page.text()]).toEqual([
      11,
      jasmine.stringMatching(/^oops Error: RXF084: /),
    ]);
    await server.signIn('ann');
    expect(page.text()).toBe('ann/me');
  });

  it('a user who switches many times is no loop', async () => {
    const server = serverWith();
    const page = mount('<button (click)="reset()"></button>{{ me | push }}', {
      reset,
      me: loadable(() => server.get('me')),
    });
    for (let count = 0; count < 15; count++) {
      server.user = `user${count}`;
      page.find('button').click();
      await server.rest();
      expect(page.text()).toBe(`user${count}/me`);
    }
  });

  it('after a sign-in that calls no reset(), the next 401 forgets the user', async () => {
    const server = serverWith();
    const [a, b] = ['a', 'b'].map((path) => loadable(() => server.get(path)));
    const page = mount('{{ a | push }}{{ b | push }}', { a, b });
    await server.rest();
    const [signIn, save] = inContext(() => [
      action(() => of((server.user = 'ann')), { refresh: [a] }),
      action(() => server.get('save')),
    ]);
    void signIn();
    await server.rest();
    expect(page.text()).toBe('ann/a');
    void save();
    server.api.last().fail(401);
    page.check();
    expect(page.text()).toBe('');
  });

  it("a sign-in fetches again, though another request fails in the sign-in's task", async () => {
    const server = serverWith();
    const page = mount('{{ me | push }}', { me: loadable(() => server.get('me')) });
    await server.rest();
    const signedIn = server.signIn('ann');
    void inContext(() => action(() => throwError(() => 'down')))();
    inContext(() => loadable(() => throwError(() => 'down'))).state.subscribe();
    await signedIn;
    expect(page.text()).toBe('ann/me');
  });

  for (const place of ['ErrorHandler', 'a subscriber', 'bindEffect']) {
    it(`called from ${place}, it comes to rest`, async () => {
      const server = serverWith((request) => request);
      const me = loadable(() => server.get('me'));
      const handler = { handleError: () => place === 'ErrorHandler' && reset() };
      const page = mount(
        `<p [rxErrorLight]="oops">{{ me | push }}</p>${OOPS}`,
        { me },
        { providers: [{ provide: ErrorHandler, useValue: handler }] },
      );
      const onState = ({ status }: { status: string }) => status === 'failed' && reset();
      if (place === 'a subscriber') me.state.subscribe(onState);
      if (place === 'bindEffect') inContext(() => bindEffect(me.state, onState));
      expect(await server.rest()).toBeLessThan(4);
      expect(page.text()).toBe('oops 401');
      await server.signIn('ann');
      expect(page.text()).toBe('ann/me');
    });
  }

  const SHAPES: Record<string, (get: (path: string) => Request) => unknown> = {
    'a request that follows a public one': (get) =>
      loadable(
        loadable(() => get('public')),
        () => get('mine'),
      ),
    'params that are a request': (get) => loadable(get('mine'), (text) => of(text)),
    'a search': (get) => {
      const { results } = pagedSearch(() => get('mine').pipe(map((text) => ({ items: [text] }))));
      return loadable(results, ({ items }) => of(items[0]));
    },
  };
  for (const [name, make] of Object.entries(SHAPES)) {
    it(`${name} comes to rest`, async () => {
      const server = serverWith();
      const page = mount(`<p [rxErrorLight]="oops">{{ data | push }}</p>${OOPS}`, {
        data: make(server.get),
      });
      await server.rest();
      expect(page.text()).toBe('oops 401');
      await server.signIn('ann');
      expect(page.text()).toBe('ann/mine');
    });
  }

  it('a private request inside a public value comes to rest, and a later 401 still forgets', async () => {
    const server = serverWith();
    class Likes {
      likes = loadable(() => server.get('likes'));
    }
    const page = mount(
      `<p [rxErrorLight]="oops"><i *rxLet="news as text">{{ text }} <x-likes /></i></p>${OOPS}`,
      { news: loadable(() => server.get('public')) },
      { imports: [component({ selector: 'x-likes', template: '{{ likes | push }}' }, Likes)] },
    );
    await server.rest();
    expect(page.text()).toBe('/public oops 401');
    // This sign-in calls no reset().
    await clock.advance(5000);
    server.user = 'ann';
    void TestBed.inject(RxRequests).refresh();
    await server.rest();
    expect(page.text()).toBe('ann/public ann/likes');
    server.user = '';
    void TestBed.inject(RxRequests).refresh();
    server.api.last().fail(401);
    page.check();
    expect(page.text()).not.toContain('ann');
  });

  it('a search that rests on its failure takes a new query', async () => {
    const server = serverWith();
    const search = pagedSearch(({ query }) =>
      server.get(query).pipe(map((text) => ({ items: [text] }))),
    );
    const page = mount('{{ (results | push)?.items }}', search);
    await server.rest();
    search.setQuery('public');
    expect([await server.rest(), page.text()]).toEqual([1, '/public']);
  });

  /** A sign-in form, beside a request for the user. */
  async function signInPage() {
    const server = serverWith();
    const page = mount(`{{ me | push }}`, { me: loadable(() => server.get('me')) });
    const passwords = backend<string, string>();
    const signIn = inContext(() =>
      action((password: string) =>
        resetOn401(passwords.fetch(password)).pipe(tap((user) => ((server.user = user), reset()))),
      ),
    );
    await clock.settle();
    return { ...page, server, passwords, signIn };
  }

  it('a wrong password keeps its failure, through the 401 of another request', async () => {
    const { server, passwords, signIn, text } = await signInPage();
    const wrong = signIn('wrong');
    passwords.last().fail(401);
    await server.rest();
    expect([await wrong, signIn.error()]).toEqual([{ status: 'failed', error: 401 }, 401]);
    const right = signIn('right');
    passwords.last().answer('ann');
    await server.rest();
    expect([await right, signIn.error(), text()]).toEqual([
      { status: 'done', value: 'ann' },
      undefined,
      'ann/me',
    ]);
  });

  it('a sign-in that is under way outlives the 401 of another request', async () => {
    const { server, passwords, signIn, text } = await signInPage();
    await server.rest();
    const result = signIn('right');
    void TestBed.inject(RxRequests).refresh();
    await server.rest();
    passwords.last().answer('ann');
    await server.rest();
    expect([(await result).status, text()]).toEqual(['done', 'ann/me']);
  });

  it('a refused write stays failed, and is gone at once for the next user', async () => {
    const server = serverWith();
    mount('', {});
    const save = inContext(() => action(server.get));
    const seen = () => [
      callsOf(save)().map(({ argument }) => argument),
      TestBed.inject(RxRequests).unsaved(),
    ];
    void save('mine');
    await server.rest();
    expect(seen()).toEqual([['mine'], true]);
    reset();
    expect(seen()).toEqual([[], false]);
    await server.rest();
    expect(seen()).toEqual([[], false]);
  });
});

describe('In the task of a reset', () => {
  const clock = useClock();

  it("the last user's answer is not shown, and its request is aborted by the next", async () => {
    const api = backend<unknown, string>();
    const [a, b] = [loadable(api.fetch), loadable(api.fetch)];
    const page = mount('{{ a | push }}{{ b | push }}', { a, b });
    reset();
    api.calls[0].answer('Ada');
    expect(page.isStable()).toBeFalse();
    await clock.settle();
    expect([page.text(), api.calls[1].cancelled, api.calls.length]).toEqual(['', true, 4]);
  });

  it('a call that is made afterwards goes at once, and is not aborted', async () => {
    const api = backend<string, void>();
    class Page {
      requests = inject(RxRequests);
      save = action(api.fetch);
    }
    mount('', {});
    const { save, requests } = inContext(() => new Page());
    const results = [save('same'), (requests.reset(), save('same'))];
    await clock.settle();
    api.last().answer();
    expect((await Promise.all(results)).map(({ status }) => status)).toEqual(['dropped', 'done']);
  });
});

describe('A value of the last user that a bindEffect has yet to run', () => {
  const clock = useClock();

  it('is dropped at a reset', async () => {
    const [api, seen] = [backend<unknown, string>(), [] as string[]];
    mount('', {});
    inContext(() => bindEffect(loadable(api.fetch), (name) => seen.push(name)));
    await clock.settle();
    api.last().answer('Ada');
    reset();
    await clock.settle();
    api.last().answer('Bo');
    await clock.settle();
    expect(seen).toEqual(['Bo']);
  });
});
