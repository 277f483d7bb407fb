import { HttpErrorResponse } from '@angular/common/http';
import { inject, Injectable, signal } from '@angular/core';
import { action, bindEffect, callsOf, loadable, optimistic, RxRequests } from 'rx-frame';
import { Api, type Task } from '../data/api';

export function isRefusal(error: unknown): error is HttpErrorResponse {
  return error instanceof HttpErrorResponse && error.status === 422;
}

/** The tasks and their writes, shared by the list and the detail page. */
@Injectable({ providedIn: 'root' })
export class Tasks {
  readonly #api = inject(Api);
  readonly #requests = inject(RxRequests);
  readonly user = signal(sessionStorage.getItem('user') ?? 'Buyer');
  readonly #stored = loadable(() => this.#api.tasks(this.user()), { remember: 60_000 });

  #draftId = 0;

  readonly add = action((task: Task) => this.#api.addTask(this.user(), task.title), {
    handled: isRefusal,
    refresh: [this.#stored],
  });
  readonly rename = action((task: Task) => this.#api.renameTask(this.user(), task), {
    key: ({ id }) => id,
    refresh: [this.#stored],
  });
  readonly remove = action((id: number) => this.#api.removeTask(this.user(), id), {
    key: (id) => id,
    refresh: [this.#stored],
  });
  readonly reset = action(() => this.#api.resetTasks(this.user()), { refresh: [this.#stored] });

  /** An edit shows at once. A row stays, busy, until its deletion is sure. */
  readonly all = optimistic(this.#stored, this.rename, (tasks, edit) =>
    tasks.map((task) => (task.id === edit.id ? edit : task)),
  );

  readonly #edits = callsOf(this.rename);
  readonly #removals = callsOf(this.remove);

  constructor() {
    // An edit of a task that has gone could never be saved.
    bindEffect(this.remove.results, ({ id }) => {
      for (const edit of this.#edits()) if (edit.argument.id === id) edit.cancel();
    });
  }

  /** An id for a task that the server has yet to number. With it, one add does not end the failure of another. */
  newDraftId(): number {
    return --this.#draftId;
  }

  /** What was typed for a task, and is not saved yet. */
  draftOf(id: number): string | undefined {
    return this.#edits()
      .filter(({ argument }) => argument.id === id)
      .at(-1)?.argument.title;
  }

  startOver(): void {
    for (const call of [...this.#edits(), ...this.#removals()]) call.cancel();
    void this.reset();
  }

  /** Tells whether it has switched. */
  switchTo(user: string): boolean {
    if (this.#requests.unsaved() && !confirm('Some changes are not saved. Switch the user anyway?'))
      return false;
    sessionStorage.setItem('user', user);
    this.user.set(user);
    this.#requests.reset();
    return true;
  }
}
