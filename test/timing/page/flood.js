// A flood for the fixed cases.
import { BehaviorSubject } from 'rxjs';
import { advance, frame, task } from './clock.js';

export const FRAMES = 12;

/** A source of objects that count how often they are turned into text. */
export function counted() {
  const shown = new Set();
  let last = 0;
  const make = (number) => ({ toString: () => (shown.add(number), `${number}`) });
  const source = new BehaviorSubject(make(last));
  return { source, shown, next: () => source.next(make(++last)), last: () => last };
}

/** Sends four values a frame, each in a task, and gives how many were shown in each frame. */
export async function flood(feed, { beside = () => {}, afterEach = () => {} } = {}) {
  const counts = [];
  for (let each = 0; each < FRAMES + 3; each++) {
    feed.shown.clear();
    for (let value = 0; value < 4; value++) {
      await task(() => (feed.next(), beside(each, value)));
      await advance(4);
      afterEach();
    }
    await frame();
    counts.push(feed.shown.size);
  }
  // A flood begins within three frames.
  return counts.slice(3);
}
