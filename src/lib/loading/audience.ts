import type { Snapshot } from '../sources/read-feed';
import { FAILED, FRESH, PENDING, VALUE } from '../sources/state';
import type { LoadableFeed } from './loadable-feed';

/** The feeds of one loadable. All hear the same states in one order, and one reports each error. */
export class Audience<T> {
  /** The newest state, which the feeds may have yet to hear. */
  latest: Snapshot<T> = { state: PENDING };
  private heard = this.latest;
  private readonly feeds = new Set<LoadableFeed<T>>();
  private readonly queue: Snapshot<T>[] = [];
  private telling = false;
  /** Errors that came while no binding was there to report them. */
  private readonly unreported: unknown[] = [];

  get size(): number {
    return this.feeds.size;
  }

  add(feed: LoadableFeed<T>): void {
    const { heard } = this;
    this.feeds.add(feed);
    feed.take(heard.state & VALUE ? { ...heard, state: heard.state | FRESH } : heard);
    for (const error of this.unreported.splice(0)) this.report(error);
  }

  /** Takes a feed out, and forgets everything once the last has gone. */
  delete(feed: LoadableFeed<T>): void {
    this.feeds.delete(feed);
    if (this.feeds.size) return;
    this.latest = this.heard = { state: PENDING };
    this.queue.length = this.unreported.length = 0;
  }

  has(feed: LoadableFeed<T>): boolean {
    return this.feeds.has(feed);
  }

  publish(snapshot: Snapshot<T>): void {
    if (!(snapshot.state & FAILED)) this.unreported.length = 0;
    this.latest = snapshot;
    this.queue.push(snapshot);
    if (this.telling) return;
    this.telling = true;
    for (let next; (next = this.queue.shift());) {
      this.heard = next;
      for (const feed of [...this.feeds]) feed.take(next);
    }
    this.telling = false;
  }

  report(error: unknown): void {
    const reporter = this.reporter();
    if (reporter) reporter.owner!.report(error);
    else this.unreported.push(error);
  }

  /** The first feed that can reach `ErrorHandler`. */
  reporter(): LoadableFeed<T> | undefined {
    return [...this.feeds].find(({ owner }) => owner && !owner.isMute?.());
  }
}
