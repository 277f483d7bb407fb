import { HttpError } from './json.mjs';

const TITLES = [
  'Book a berth in Rotterdam',
  'Insure the cocoa',
  'Weigh the copper again',
  'Send the invoice for the wheat',
  'Find a buyer for the tin',
];

/** A list of tasks that can be renamed, deleted and brought back. It remembers them until it stops. */
export function createTaskList() {
  const first = () => TITLES.map((title, index) => ({ id: index + 1, title }));
  let tasks = first();

  function find(id) {
    const task = tasks.find((each) => each.id === Number(id));
    if (!task) throw new HttpError(404, `There is no task ${id}.`);
    return task;
  }

  return {
    all: () => tasks,
    reset: () => (tasks = first()),
    rename(edit) {
      const title = typeof edit?.title === 'string' && edit.title.trim();
      if (!title) throw new HttpError(400, 'A task needs a title.');
      return Object.assign(find(edit.id), { title });
    },
    remove(id) {
      const task = find(id);
      tasks = tasks.filter((each) => each !== task);
      return task;
    },
  };
}
