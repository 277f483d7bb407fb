import { resource, signal } from '@angular/core';
import { TestBed } from '@angular/core/testing';
import { loadable, pagedSearch } from 'rx-frame';
import { BehaviorSubject, firstValueFrom, map, of } from 'rxjs';
import { backend } from '../../spec-kit/backend';
import { useClock } from '../../spec-kit/clock';
import { mount } from '../../spec-kit/mount';

type Api = ReturnType<typeof backend<number, string>>;
type Kind = (api: Api, id: () => number) => [source: unknown, refresh: () => unknown];

const load = (api: Api, id: () => number) => loadable(id, api.fetch as never);
const KINDS: Record<string, Kind> = {
  'a loadable': (api, id) => {
    const data = load(api, id);
    return [data, data.refresh];
  },
  'the params of a loadable': (api, id) => {
    const data = load(api, id);
    return [loadable(data, (value) => new BehaviorSubject(value)), data.refresh];
  },
  'an object of sources': (api, id) => {
    const data = load(api, id);
    return [loadable({ data, other: of(0) }, ({ data }) => of(data)), data.refresh];
  },
  'a search': (api, id) => {
    const fetch = () => api.fetch(id()).pipe(map((text) => ({ items: [text] })));
    const { results } = pagedSearch(fetch, { params: id });
    return [loadable(results, ({ items }) => of(items[0])), results.refresh];
  },
  'a resource': (api, id) => {
    const data = resource({
      params: id,
      loader: ({ params }) => firstValueFrom(api.fetch(params)),
    });
    return [data, () => data.reload()];
  },
};

const LIGHT = '[rxErrorLight]="oops" rxErrorLightHide';
const KEEP = '[rxSuspense]="wait" rxSuspenseKeep';
const CONTENT = 'page {{ source() | push }}';

describe('rxErrorLightHide', () => {
  const clock = useClock();

  /** Shows a source in `html`. `after` takes steps, and gives the text that then shows. */
  async function start(html: string, kind: Kind) {
    const [api, id, source] = [backend<number, string>(), signal(1), signal<unknown>(null)];
    const page = mount(
      `${html}<ng-template #wait>wait</ng-template>
      <ng-template #oops let-retry="retry"><button (click)="retry()">oops</button></ng-template>`,
      { source },
    );
    const [data, refresh] = TestBed.runInInjectionContext(() => kind(api, id));
    const after = async (...steps: (() => unknown)[]) => {
      for (const step of steps) {
        step();
        await clock.settle();
      }
      return page.text();
    };
    await after(() => source.set(data));
    return {
      after,
      refresh,
      answer: () => api.last().answer('one'),
      fail: () => api.last().fail('down'),
      retry: () => page.find('button').click(),
      askAnother: () => id.update((each) => each + 1),
    };
  }

  for (const [name, kind] of Object.entries(KINDS)) {
    it(`hides for a failed load, but not for a failed refresh, of ${name}`, async () => {
      const { after, answer, fail, refresh, askAnother } = await start(
        `<p ${LIGHT}>${CONTENT}</p>`,
        kind,
      );
      expect(await after(answer, refresh, fail)).toBe('page one oops');
      expect(await after(askAnother, fail)).toBe('oops');
      expect(await after(refresh, fail)).toBe('oops');
    });

    it(`does not hide when the retry of a failed refresh fails too, of ${name}`, async () => {
      const { after, answer, fail, refresh, retry, askAnother } = await start(
        `<p ${LIGHT} ${KEEP}>${CONTENT}</p>`,
        kind,
      );
      expect(await after(answer, refresh, fail, retry)).toBe('page one');
      expect(await after(fail, retry, fail)).toBe('page one oops');
      expect(await after(retry, askAnother, fail)).toBe('oops');
    });

    it(`needs no boundary to keep the value through that retry, of ${name}`, async () => {
      const { after, answer, fail, refresh, retry } = await start(
        `<p ${LIGHT}>${CONTENT}</p>`,
        kind,
      );
      expect(await after(answer, refresh, fail, retry)).toBe('page one');
      expect(await after(fail)).toBe('page one oops');
    });
  }

  it('does not hide for a failed refresh of a loadable whose params have completed', async () => {
    const { after, answer, fail, refresh } = await start(`<p ${LIGHT}>${CONTENT}</p>`, (api) => {
      const data = loadable(of(1), api.fetch);
      return [data, data.refresh];
    });
    expect(await after(answer, refresh, fail)).toBe('page one oops');
  });

  for (const html of [
    `<p ${LIGHT} ${KEEP}>${CONTENT}</p>`,
    `<div ${LIGHT}><p ${KEEP}>${CONTENT}</p></div>`,
  ]) {
    it(`leaves rxSuspenseKeep nothing to keep, so the next wait has the fallback: ${html}`, async () => {
      const { after, answer, fail, retry, askAnother } = await start(html, KINDS['a loadable']);
      expect(await after(fail, retry)).toBe('wait');
      expect(await after(answer, askAnother)).toBe('page one');
      expect(await after(fail, retry)).toBe('wait');
      expect(await after(fail, askAnother)).toBe('wait');
      expect(await after(answer, askAnother)).toBe('page one');
    });
  }

  it('inside a boundary with rxSuspenseKeep leaves the rest of that page as it is', async () => {
    const html = `<div ${KEEP}>around <p ${LIGHT}>${CONTENT}</p></div>`;
    const { after, fail, retry } = await start(html, KINDS['a loadable']);
    expect(await after(fail, retry)).toBe('around page');
  });
});
