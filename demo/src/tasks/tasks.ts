import { computed, inject, Injectable, signal } from '@angular/core';
import { action, bindEffect, callsOf, loadable, optimistic, RxRequests } from 'rx-frame';
import { merge } from 'rxjs';
import { Api, type Task } from '../data/api';
import { isRefusal } from '../data/explain';

/** The tasks and their writes, shared by the list and the detail page. */
@Injectable({ providedIn: 'root' })
export class Tasks {
  readonly #api = inject(Api);
  readonly #requests = inject(RxRequests);
  readonly user = signal(sessionStorage.getItem('user') ?? 'Buyer');
  readonly #stored = loadable(() => this.#api.tasks(this.user()), { remember: 60_000 });

  /** The key keeps the refusal of each task, and the queue keeps their order. */
  readonly add = action((task: Task) => this.#api.storeTask(this.user(), task), {
    key: ({ id }) => id,
    concurrency: 'queue',
    handled: isRefusal,
    refresh: [this.#stored],
  });
  readonly rename = action((task: Task) => this.#api.storeTask(this.user(), task), {
    key: ({ id }) => id,
    handled: isRefusal,
    refresh: [this.#stored],
  });
  readonly remove = action((id: string) => this.#api.removeTask(this.user(), id), {
    key: (id) => id,
    refresh: [this.#stored],
  });
  readonly reset = action(() => this.#api.resetTasks(this.user()), { refresh: [this.#stored] });

  /** An edit shows at once. A row stays, busy, until its deletion is sure. */
  readonly all = optimistic(this.#stored, this.rename, (tasks, edit) =>
    tasks.map((task) => (task.id === edit.id ? edit : task)),
  );

  readonly additions = callsOf(this.add);
  readonly #edits = callsOf(this.rename);
  readonly #removals = callsOf(this.remove);

  readonly hasRefusal = computed(() =>
    [...this.additions(), ...this.#edits()].some(({ error }) => isRefusal(error)),
  );
  /** A refused title counts too, since only its call holds the text. */
  readonly isUnsaved = computed(() => this.#requests.unsaved() || this.hasRefusal());

  constructor() {
    // The retry of a failed edit would bring the deleted task back.
    bindEffect(this.remove.results, ({ id }) => this.discardFailedEdits(id));
    // A retry of an old Start over would delete what has been saved since.
    bindEffect(merge(this.add.results, this.rename.results), this.reset.dismiss);
  }

  unsavedTitleOf(id: string): string | undefined {
    return this.#edits()
      .filter(({ argument }) => argument.id === id)
      .at(-1)?.argument.title;
  }

  discardFailedEdits(id: string): void {
    for (const edit of this.#edits())
      if (edit.argument.id === id && edit.status === 'failed') edit.cancel();
  }

  startOver(): void {
    if (this.reset.pending() || !this.#mayDropChanges('Start over anyway?')) return;
    for (const call of [...this.additions(), ...this.#edits(), ...this.#removals()]) call.cancel();
    void this.reset();
  }

  /** Tells whether it has switched. */
  switchTo(user: string): boolean {
    if (!this.#mayDropChanges('Switch the user anyway?')) return false;
    sessionStorage.setItem('user', user);
    this.user.set(user);
    this.#requests.reset();
    return true;
  }

  #mayDropChanges(question: string): boolean {
    return !this.isUnsaved() || confirm(`Some changes are not saved. ${question}`);
  }
}
