import { Component, computed, inject, input, signal } from '@angular/core';
import { rxResource } from '@angular/core/rxjs-interop';
import { action, loadable, optimistic, RxPush } from 'rx-frame';
import { Observable, type Subscriber } from 'rxjs';
import { isOurs, size, textOf, times, type Feature } from './feature';

/** A server that answers when it is told to, oldest request first. */
function server<T>(): { request(answer: () => T): Observable<T>; answer(count?: number): void } {
  const open = new Map<Subscriber<T>, () => T>();
  return {
    request: (answer) =>
      new Observable((subscriber) => (open.set(subscriber, answer), () => open.delete(subscriber))),
    answer(count = Infinity) {
      for (const [subscriber, answer] of [...open].slice(0, count)) {
        subscriber.next(answer());
        subscriber.complete();
      }
    },
  };
}

const writes = server<unknown>();

@Component({
  selector: 'bench-saving-row',
  template: '{{ id() }} {{ (isOurs ? table.save.pendingFor(id()) : isSaving()) ? "saving" : "" }}',
})
class SavingRow {
  readonly id = input.required<number>();
  protected readonly isOurs = isOurs;
  protected readonly table: SavingTable = inject(SavingTable);
  protected readonly isSaving = signal(false);

  constructor() {
    this.table.saves.push(() => {
      if (isOurs) return void this.table.save(this.id());
      this.isSaving.set(true);
      writes.request(() => 0).subscribe({ complete: () => this.isSaving.set(false) });
    });
  }
}

@Component({
  imports: [SavingRow],
  template: '@for (id of ids; track id) {<p><bench-saving-row [id]="id" /></p>}',
})
class SavingTable {
  readonly saves: (() => void)[] = [];
  readonly save = action((id: number) => writes.request(() => id), { key: (id) => id });
  protected readonly ids = times(size, Number);
}

export const pendingFor: Feature = ({ show, render }) => {
  const table = show(SavingTable);
  return async () => {
    for (const [at, save] of table.instance.saves.slice(0, 30).entries()) {
      save();
      await render();
      if (at < 29) writes.answer();
      await render();
    }
    const text = textOf(table);
    writes.answer();
    return text;
  };
};

interface Row {
  readonly id: number;
  readonly text: string;
}

const lists = server<Row[]>();
const edited = (rows: Row[], edit: Row): Row[] =>
  rows.map((row) => (row.id === edit.id ? edit : row));

@Component({
  imports: [RxPush],
  template: `
    @for (row of isOurs ? (shown | push) : merged(); track row.id) {
      <p>{{ row.text }}</p>
    }
  `,
})
class EditedList {
  protected readonly isOurs = isOurs;
  #stored = times(size, (id) => ({ id, text: 'old' }));
  readonly #fetch = (): Observable<Row[]> => lists.request(() => this.#stored);
  readonly #store = (edit: Row): Observable<unknown> =>
    writes.request(() => (this.#stored = edited(this.#stored, edit)));

  readonly #list = loadable(this.#fetch);
  readonly #save = action(this.#store, { key: ({ id }) => id, refresh: [this.#list] });
  protected readonly shown = optimistic(this.#list, this.#save, edited);

  readonly #loaded = signal(this.#stored);
  readonly #edits = signal(new Map<number, Row>());
  protected readonly merged = computed(() =>
    this.#loaded().map((row) => this.#edits().get(row.id) ?? row),
  );

  edit(edit: Row): void {
    if (isOurs) return void this.#save(edit);
    this.#edits.update((edits) => new Map(edits).set(edit.id, edit));
    const onList = (rows: Row[]): void => {
      const edits = new Map(this.#edits());
      edits.delete(edit.id);
      this.#loaded.set(rows);
      this.#edits.set(edits);
    };
    this.#store(edit).subscribe(() => this.#fetch().subscribe(onList));
  }
}

export const optimisticEdits: Feature = async ({ show, render }) => {
  const list = show(EditedList);
  await render();
  lists.answer();
  return async () => {
    for (let id = 0; id < size / 5; id++) list.instance.edit({ id, text: 'new' });
    for (let id = 0; id < size / 5; id++) {
      writes.answer(1);
      await render();
      lists.answer();
    }
    await render();
    return textOf(list);
  };
};

const cards = server<string>();
const fetchCard = (id: number): Observable<string> => cards.request(() => `card ${id}`);

@Component({ selector: 'bench-our-card', imports: [RxPush], template: '{{ card | push }}' })
class OurCard {
  readonly id = input.required<number>();
  protected readonly card = loadable(this.id, fetchCard);
}

@Component({ selector: 'bench-their-card', template: '{{ card.value() }}' })
class TheirCard {
  readonly id = input.required<number>();
  protected readonly card = rxResource({
    params: this.id,
    stream: ({ params }) => fetchCard(params),
  });
}

@Component({
  imports: [OurCard, TheirCard],
  template: `
    @for (id of ids(); track $index) {
      @if (isOurs) {
        <p><bench-our-card [id]="id" /></p>
      } @else {
        <p><bench-their-card [id]="id" /></p>
      }
    }
  `,
})
class Cards {
  readonly ids = signal<number[]>([]);
  protected readonly isOurs = isOurs;
}

export const loadables: Feature = ({ show, render }) => {
  const page = show(Cards);
  return async () => {
    for (const offset of [0, size]) {
      page.instance.ids.set(times(size, (id) => id + offset));
      await render();
      cards.answer();
      await render();
    }
    return textOf(page);
  };
};
