import { signal } from '@angular/core';
import { pagedSearch, type PageAnswer, type PagedSearchOptions, type PageRequest } from 'rx-frame';
import { backend } from './backend';
import type { Clock } from './clock';
import { mount } from './mount';

const TEMPLATE = `
  @if (on()) {
    <div [rxErrorLight]="oops">
      <p *rxLet="search.results as r">
        {{ r.query }} {{ r.hasPrevious ? '<' : '' }}p{{ r.page }}{{ r.hasNext ? '>' : '' }}
        [{{ r.items }}]
      </p>
    </div>
  }
  <ng-template #oops let-retry="retry"><button (click)="retry()">oops</button></ng-template>`;

/** Makes searches whose requests the spec answers, and pages that show them. */
export function searches(clock: Clock) {
  /** A search over the numbers from 1 to `count`, two a page. */
  function create(options: PagedSearchOptions = {}, count = 5, withTotal = true) {
    const api = backend<PageRequest, PageAnswer<number>>();
    const search = pagedSearch(api.fetch, { pageSize: 2, ...options });
    const list = { count };
    const asked = () => api.asked().map(({ query, page }) => `${query}${page}`);
    function answer(call = api.last()) {
      const { page, pageSize } = call.params;
      const all = Array.from({ length: list.count }, (_, i) => i + 1);
      const items = all.slice((page - 1) * pageSize, page * pageSize);
      call.answer({ items, total: withTotal ? list.count : undefined });
    }
    function show() {
      const on = signal(true);
      const page = mount(TEMPLATE, { search, on });
      const seen = async () => (await clock.settle(), page.text());
      /** Answers until nothing more is asked, and gives the text. */
      const served = () => {
        while (!api.last().subscriber.closed) answer();
        return seen();
      };
      return { ...page, on, search, api, list, asked, answer, seen, served };
    }
    return { search, show };
  }

  async function start(...args: Parameters<typeof create>) {
    const page = create(...args).show();
    await page.served();
    return page;
  }

  return { create, start };
}
