import { inject, Injectable } from '@angular/core';
import { action, loadable, optimistic } from 'rx-frame';
import { Api, type Task } from '../data/api';

/** The tasks and their writes, shared by the list and the detail page. */
@Injectable({ providedIn: 'root' })
export class Tasks {
  readonly #api = inject(Api);
  readonly #stored = loadable(() => this.#api.tasks(), { remember: 60_000 });

  readonly rename = action((task: Task) => this.#api.renameTask(task), {
    key: ({ id }) => id,
    concurrency: 'concat',
    refresh: [this.#stored],
  });
  readonly remove = action((id: number) => this.#api.removeTask(id), {
    key: (id) => id,
    refresh: [this.#stored],
  });
  readonly reset = action(() => this.#api.resetTasks(), { refresh: [this.#stored] });

  /** An edit shows at once. A row stays, busy, until its deletion is sure. */
  readonly all = optimistic(this.#stored, this.rename, (tasks, edit) =>
    tasks.map((task) => (task.id === edit.id ? edit : task)),
  );
}
