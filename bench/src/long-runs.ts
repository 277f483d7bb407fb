import { effect, type Injector } from '@angular/core';
import {
  action,
  bindSignal,
  callsOf,
  optimistic,
  pagedSearch,
  type PageAnswer,
  type PageRequest,
} from 'rx-frame';
import { EMPTY, of, Subject, type Observable } from 'rxjs';

/** Each makes something long, and gives the function that ends it and tells how long it got. */
const RUNS = {
  calls(count: number, injector: Injector): () => number {
    const gate = new Subject<never>();
    let sent = 0;
    const save = action(() => (sent++ ? EMPTY : gate), { concurrency: 'concat', injector });
    for (let each = 0; each < count; each++) void save();
    return () => (gate.complete(), sent);
  },

  /** Queued calls that all fail, under `optimistic` and with `callsOf` bound. */
  failures(count: number, injector: Injector): () => number {
    const gate = new Subject<never>();
    const send = action<number>(() => gate, {
      concurrency: 'queue',
      handled: () => true,
      injector,
    });
    const unsent = callsOf(send);
    const shown = bindSignal(
      optimistic(of(0), send, (total) => total + 1),
      { injector },
    );
    const reader = effect(() => unsent(), { injector });
    for (let each = 0; each < count; each++) void send(each);
    return () => {
      const applied = shown();
      gate.error('down');
      reader.destroy();
      return applied === count ? unsent().filter(({ status }) => status === 'failed').length : 0;
    };
  },

  pages(count: number): () => number {
    const fetch = ({ page }: PageRequest): Observable<PageAnswer<number>> =>
      of({ items: [page], next: `${page}` });
    const search = pagedSearch(fetch, { append: true, pageSize: 1 });
    let last = { items: [] as readonly number[] };
    const subscription = search.results.state.subscribe((state) => {
      if (state.status === 'ready') last = state.value;
    });
    for (let page = 1; page < count; page++) search.nextPage();
    return () => (subscription.unsubscribe(), last.items.length);
  },
};

let end: (() => number) | undefined;

export function beginRun(kind: keyof typeof RUNS, count: number, injector: Injector): void {
  end = RUNS[kind](count, injector);
}

export function endRun(): number {
  const length = end!();
  end = undefined;
  return length;
}
