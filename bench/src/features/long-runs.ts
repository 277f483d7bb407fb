// These have no other side. They show that the time grows in line with the size.
import { Component, effect, inject, Injector } from '@angular/core';
import { action, bindSignal, callsOf, optimistic, pagedSearch } from 'rx-frame';
import { EMPTY, of, Subject } from 'rxjs';
import { size, type Feature } from './feature';

@Component({ template: '' })
class Owner {
  readonly injector = inject(Injector);
}

function check(count: number): number {
  if (count !== size) throw new Error(`The run has ${count} of ${size}.`);
  return count;
}

export const queuedCalls: Feature = ({ show }) => {
  const { injector } = show(Owner).instance;
  const gate = new Subject<never>();
  let sent = 0;
  const save = action(() => (sent++ ? EMPTY : gate), { concurrency: 'concat', injector });
  return () => {
    for (let each = 0; each < size; each++) void save();
    gate.complete();
    return Promise.resolve(check(sent));
  };
};

export const failedCalls: Feature = ({ show, render }) => {
  const { injector } = show(Owner).instance;
  const gate = new Subject<never>();
  const send = action<number>(() => gate, { concurrency: 'queue', handled: () => true, injector });
  const unsent = callsOf(send);
  const total = optimistic(of(0), send, (sum) => sum + 1);
  const shown = bindSignal(total, { injector });
  effect(() => unsent(), { injector });
  return async () => {
    for (let each = 0; each < size; each++) void send(each);
    await render();
    check(shown()!);
    gate.error('down');
    await render();
    return check(unsent().filter(({ status }) => status === 'failed').length);
  };
};

export const appendedPages: Feature = () => {
  const search = pagedSearch(({ page }) => of({ items: [page], next: `${page}` }), {
    append: true,
    pageSize: 1,
  });
  return () => {
    let last = { items: [] as readonly number[] };
    const subscription = search.results.state.subscribe((state) => {
      if (state.status === 'ready') last = state.value;
    });
    for (let page = 1; page < size; page++) search.nextPage();
    subscription.unsubscribe();
    return Promise.resolve(check(last.items.length));
  };
};
