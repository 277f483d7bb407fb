import { computed, resource, signal } from '@angular/core';
import { TestBed } from '@angular/core/testing';
import { loadable, pagedSearch, type PageAnswer, type PageRequest } from 'rx-frame';
import { BehaviorSubject, firstValueFrom } from 'rxjs';
import { adapters, templateAdapters } from '../../spec-kit/adapters';
import { backend } from '../../spec-kit/backend';
import { useClock, type Clock } from '../../spec-kit/clock';
import { mount, type MountOptions } from '../../spec-kit/mount';

const TEMPLATES = `<ng-template #wait>wait</ng-template>
  <ng-template #oops let-retry="retry"><button (click)="retry()">oops</button></ng-template>`;
const B = '[rxSuspense]="wait" [rxErrorLight]="oops"';

/** `after` takes steps, and gives the text that then shows. */
function open(clock: Clock, html: string, props: object, options?: MountOptions) {
  const page = mount(html + TEMPLATES, props, options);
  const after = async (...steps: (() => unknown)[]) => {
    for (const step of steps) {
      step();
      await clock.settle();
    }
    return page.text();
  };
  return { ...page, after, retry: () => page.find('button').click() };
}

/** A part of the record whose id is given, such as a vehicle's trips. */
function part(name: string, id: unknown) {
  const api = backend<number, string>();
  return {
    api,
    source: signal<unknown>(loadable(id as number, api.fetch)),
    answer: () => api.last().answer(`${name}${api.last().params}`),
    fail: () => api.last().fail('down'),
  };
}

describe('When the request for another record fails, no value of the old one stays', () => {
  const clock = useClock();

  for (const adapter of adapters) {
    for (const keep of ['', 'rxSuspenseKeep']) {
      it(`in ${adapter.name} ${keep}`, async () => {
        const id = new BehaviorSubject(1);
        const [plate, trips] = [part('plate', id), part('trips', id)];
        const props = { plate: plate.source, trips: trips.source };
        const uses = Object.keys(props).map((key) => adapter.use(key, props));
        const { after } = open(
          clock,
          `<p ${B} ${keep}>${uses[0].markup}&ngsp;${uses[1].markup}</p>`,
          props,
          { imports: uses.flatMap(({ imports }) => imports) },
        );
        expect(await after(plate.answer, trips.answer)).toBe('plate1 trips1');
        expect(await after(() => id.next(2), plate.fail, trips.answer)).toBe('trips2 oops');
        expect(await after(() => id.next(3), plate.answer, trips.fail)).toBe('plate3 oops');
      });
    }
  }

  for (const adapter of templateAdapters) {
    it(`in ${adapter.name}, for a new source or a resource`, async () => {
      const [id, api] = [signal(1), backend<number, string>()];
      const props = { source: signal<unknown>(null) };
      const { after } = open(
        clock,
        `<p ${B} rxSuspenseKeep>${adapter.use('source', props).markup}</p>`,
        props,
      );
      const data = TestBed.runInInjectionContext(() =>
        resource({ params: id, loader: ({ params }) => firstValueFrom(api.fetch(params)) }),
      );
      const [answer, fail] = [() => api.last().answer('old'), () => api.last().fail('down')];
      expect(
        await after(
          () => props.source.set(data),
          answer,
          () => id.set(2),
        ),
      ).toBe('old');
      expect(await after(fail)).toBe('oops');
      expect(
        await after(
          () => id.set(3),
          answer,
          () => props.source.set(api.fetch(4)),
          fail,
        ),
      ).toBe('oops');
    });
  }

  it('in a search', async () => {
    const api = backend<PageRequest, PageAnswer<string>>();
    const search = pagedSearch(api.fetch, { debounce: 0 });
    const { after } = open(clock, `<p ${B}>{{ (results | push)?.items }}</p>`, search);
    expect(await after(() => api.last().answer({ items: ['hat'] }))).toBe('hat');
    expect(
      await after(
        () => search.setQuery('cap'),
        () => api.last().fail('down'),
      ),
    ).toBe('oops');
  });

  it('in a loadable whose params a refresh has changed', async () => {
    const chosen = backend<unknown, number>();
    const id = loadable(chosen.fetch);
    const trips = part('trips', id);
    const { after } = open(clock, `<p ${B}>{{ trips() | push }}</p>`, { trips: trips.source });
    const choose = (value: number) => () => (id.refresh(), chosen.last().answer(value));
    expect(await after(choose(1), trips.answer, choose(1), trips.fail)).toBe('trips1 oops');
    expect(await after(choose(2), trips.fail)).toBe('oops');
  });

  it("but for *rxLet's keep", async () => {
    const id = new BehaviorSubject(1);
    const { source, answer, fail } = part('plate', id);
    const { after } = open(
      clock,
      `<p ${B}><i *rxLet="source(); let text; keep: true">{{ text }}</i></p>`,
      { source },
    );
    expect(await after(answer, () => id.next(2), fail)).toBe('plate1 oops');
  });
});

describe('Through a failed refresh and its retry', () => {
  const clock = useClock();

  for (const adapter of adapters) {
    for (const boundary of ['', '[rxSuspense]="wait"']) {
      it(`the value stays in ${adapter.name} ${boundary}`, async () => {
        const api = backend<unknown, string>();
        const data = loadable(api.fetch);
        const props = { data: signal(data) };
        const { markup, imports } = adapter.use('data', props);
        const { after, retry } = open(
          clock,
          `<p ${boundary} [rxErrorLight]="oops">${markup}</p>`,
          props,
          { imports },
        );
        const fail = () => api.last().fail('down');
        expect(await after(() => api.last().answer('old'), data.refresh, fail, retry)).toBe('old');
        expect(await after(fail)).toBe('old oops');
        expect(await after(retry, () => api.last().answer('new'))).toBe('new');
      });
    }
  }

  for (const more of ['', '; keep: true', '; suspense: wait']) {
    it(`*rxLet keeps its form, beside its error template${more}`, async () => {
      const [api, id] = [backend<number, string>(), new BehaviorSubject(1)];
      const data = loadable(id, api.fetch);
      const { after, retry, find } = open(
        clock,
        `<p *rxLet="data; let text; error: oops${more}">{{ text }}<input></p>`,
        { data },
      );
      const fail = () => api.last().fail('down');
      await after(() => api.last().answer('old'));
      const field = find('input');
      expect(await after(data.refresh, fail)).toBe('old oops');
      expect(await after(retry)).toBe('old');
      expect(await after(fail, data.refresh, () => api.last().answer('new'))).toBe('new');
      expect(find('input')).toBe(field);
      expect(await after(data.refresh, fail, () => id.next(2), fail)).toBe('oops');
    });
  }
});

describe('A page switches as one', () => {
  const clock = useClock();

  for (const adapter of adapters) {
    for (const inner of ['rxSuspense', `${B} rxSuspenseKeep`]) {
      it(`in ${adapter.name}, with an inner ${inner}`, async () => {
        const id = new BehaviorSubject(1);
        const [article, comments] = [part('article', id), part('comments', id)];
        const props = { article: article.source, comments: comments.source };
        const uses = Object.keys(props).map((key) => adapter.use(key, props));
        const { after } = open(
          clock,
          `<main ${B} rxSuspenseKeep>${uses[0].markup}<div rxSuspense><p ${inner}>${uses[1].markup}</p></div></main>`,
          props,
          { imports: uses.flatMap(({ imports }) => imports) },
        );
        await after(article.answer, comments.answer);
        expect(await after(() => id.next(2), comments.answer)).toBe('article1 comments1');
        article.answer();
        await clock.frame();
        expect(await after()).toBe('article2 comments2');
        expect(await after(() => id.next(3), comments.answer, article.fail)).toBe('comments3 oops');
      });
    }
  }

  for (const [name, markup, meanwhile] of [
    ['a part that had failed', '<p rxSuspense>{{ comments() | push }}</p>', 'article1'],
    [
      'a part with its own wait',
      '<p *rxLet="comments(); let text; suspense: wait">{{ text }}</p>',
      'article1wait',
    ],
  ]) {
    it(`with ${name}`, async () => {
      const id = new BehaviorSubject(1);
      const [article, comments] = [part('article', id), part('comments', id)];
      const { after } = open(clock, `<main rxSuspense>{{ article() | push }}${markup}</main>`, {
        article: article.source,
        comments: comments.source,
      });
      await after(article.answer, name.includes('failed') ? comments.fail : comments.answer);
      expect(await after(() => id.next(2), comments.answer)).toBe(meanwhile);
      expect(await after(article.answer)).toBe('article2 comments2');
    });
  }

  it('and lets go when what it waits for is removed', async () => {
    const [id, hasArticle] = [new BehaviorSubject(1), signal(true)];
    const [article, comments] = [part('article', id), part('comments', id)];
    const { after } = open(
      clock,
      `<main rxSuspense>@if (hasArticle()) { {{ article() | push }} }<p rxSuspense>{{ comments() | push }}</p></main>`,
      { article: article.source, comments: comments.source, hasArticle },
    );
    await after(article.answer, comments.answer, () => id.next(2), comments.answer);
    expect(await after(() => hasArticle.set(false))).toBe('comments2');
  });
});

describe('rxSuspenseKey', () => {
  const clock = useClock();

  it('applies to a wait that begins after a debounce, and to no later one', async () => {
    const [key, id] = [signal(1), new BehaviorSubject(1)];
    const { source, answer } = part('user', id);
    const { after } = open(
      clock,
      `<p ${B} rxSuspenseKeep [rxSuspenseKey]="key()">{{ source() | push }}</p>`,
      { key, source },
    );
    expect(await after(answer, () => key.set(2))).toBe('user1');
    expect(await after(() => id.next(2))).toBe('wait');
    expect(await after(answer, () => id.next(3))).toBe('user2');
  });

  it('does not hide a field that is being typed in', async () => {
    const [api, text] = [backend<string, string>(), signal('')];
    const { after, find } = open(
      clock,
      `<p ${B} rxSuspenseKeep [rxSuspenseKey]="text()"><input>{{ found() | push }}</p>`,
      { text, found: computed(() => api.fetch(text())) },
    );
    await after(
      () => api.last().answer('all'),
      () => find('input').focus(),
    );
    expect([await after(() => text.set('a')), document.activeElement]).toEqual([
      'all',
      find('input'),
    ]);
  });
});

describe('A value that a boundary has kept still answers its request', () => {
  const clock = useClock();

  it('when the retry of that request fails', async () => {
    const api = backend<number, string>();
    const data = loadable(1, api.fetch);
    const { after } = open(clock, `<p ${B}>{{ data | push }}</p>`, { data });
    expect(await after(() => api.last().answer('one'), data.retry)).toBe('wait');
    expect(await after(() => api.last().fail('down'))).toBe('one oops');
  });
});
