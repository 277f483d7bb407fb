import { HttpError } from './json.mjs';

const TITLES = [
  'Book a berth in Rotterdam',
  'Insure the cocoa',
  'Weigh the copper again',
  'Send the invoice for the wheat',
  'Find a buyer for the tin',
];

const SELLER_TITLES = ['Ship the coffee', 'Price the sugar'];

/** Gives the list of the user that a request names. */
export function createTaskLists() {
  const [buyer, seller] = [TITLES, SELLER_TITLES].map(createTaskList);
  return (params) => (params.get('user') === 'Seller' ? seller : buyer);
}

/** A list of tasks that can be added, renamed, deleted and brought back. It remembers them until it stops. */
function createTaskList(titles) {
  let lastId = titles.length;
  const first = () => titles.map((title, index) => ({ id: index + 1, title }));
  let tasks = first();

  function find(id) {
    const task = tasks.find((each) => each.id === Number(id));
    if (!task) throw new HttpError(404, `There is no task ${id}.`);
    return task;
  }

  return {
    all: () => tasks,
    reset: () => (tasks = first()),
    add(task) {
      const title = typeof task?.title === 'string' && task.title.trim();
      if (!title) throw new HttpError(422, 'A task needs a title.');
      if (tasks.some((each) => each.title === title))
        throw new HttpError(422, 'There is such a task already.');
      tasks.push({ id: ++lastId, title });
      return tasks.at(-1);
    },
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
