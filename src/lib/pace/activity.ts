import type { Binding } from '../core/binding';
import { componentOf } from '../shared/component-of';
import { ancestorsOf } from '../shared/flat-tree';
import { notesOf } from './notes';

/** Milliseconds over which values are counted. */
const WINDOW = 1000;
/** With more values than these in that time, bindings are live, and so paced. */
const FEED_THRESHOLD = 8;

/** The values of bindings that are alike, as the cells of a table are. */
export class Activity {
  #since = -Infinity;
  #count = 0;
  #countBefore = 0;
  #last = -Infinity;
  #lastNull = { time: -Infinity, batch: -1 };

  get isLiveFeed(): boolean {
    return Math.max(this.#count, this.#countBefore) > FEED_THRESHOLD;
  }

  /** Notes a value, and tells whether it is a one-off: the first for a second. */
  note(now: number): boolean {
    const isOneOff = now - this.#last >= WINDOW;
    if (now - this.#since >= WINDOW) {
      this.#countBefore = isOneOff ? 0 : this.#count;
      [this.#since, this.#count] = [now, 0];
    }
    this.#count++;
    this.#last = now;
    return isOneOff;
  }

  /** Whether a `null` may go ahead of its turn. One batch a second may, or cells that blink would undo the pace. */
  allowsNull(now: number, batch: number): boolean {
    if (now - this.#lastNull.time >= WINDOW) this.#lastNull = { time: now, batch };
    return batch === this.#lastNull.batch;
  }
}

/** Groups a pace's bindings. Those of one component class, under the same kinds of element, are alike. */
export class Activities {
  readonly #byClass = new Map<unknown, Map<string, Activity>>();

  of(binding: Binding): Activity {
    return (notesOf(binding).activity ??= this.#find(binding));
  }

  #find(binding: Binding): Activity {
    const { node } = notesOf(binding);
    const path = (node ? [node, ...ancestorsOf(node)] : []).map(({ nodeName }) => nodeName).join();
    const type = binding.detector && componentOf(binding.detector).constructor;
    const byPath = this.#byClass.get(type) ?? new Map<string, Activity>();
    if (!byPath.has(path)) this.#byClass.set(type, byPath.set(path, new Activity()));
    return byPath.get(path)!;
  }
}
