import { HttpError } from './refusals.mjs';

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

/**
 * A list of tasks that can be added, renamed, deleted and brought back. It remembers them until it stops.
 * The client chooses a task's id, so each write is safe to repeat when its answer was lost, and an edit
 * brings back a task that was deleted meanwhile.
 */
function createTaskList(titles) {
  const first = () => new Map(titles.map((title, index) => [String(index + 1), title]));
  let tasks = first();

  function store({ id, title: typed } = {}) {
    const title = typeof typed === 'string' && typed.trim();
    if (typeof id !== 'string') throw new HttpError(400, 'A task needs an id.');
    if (!title) throw new HttpError(422, 'A task needs a title.');
    if ([...tasks].some(([otherId, other]) => other === title && otherId !== id))
      throw new HttpError(422, 'There is such a task already.');
    tasks.set(id, title);
    return { id, title };
  }

  return {
    all: () => [...tasks].map(([id, title]) => ({ id, title })),
    store,
    remove(id) {
      tasks.delete(id);
      return { id };
    },
    reset() {
      tasks = first();
      return null;
    },
  };
}
