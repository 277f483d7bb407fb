import { isOpen, type Call } from './call';

/** Calls that overlap, or take turns: those of one key, or all of an action's. */
export class Lane<A> {
  running = 0;
  isStarting = false;
  /** The calls that wait their turn, oldest first. */
  readonly queued: Call<A>[] = [];
  /** The calls that are done. They share one refresh, when the lane is empty. */
  readonly done: Call<A>[] = [];
  lastStarted: Call<A> | undefined;

  /** The last in line. */
  get newest(): Call<A> | undefined {
    const newest = this.queued.at(-1) ?? this.lastStarted;
    return newest && isOpen(newest) ? newest : undefined;
  }
}
