import type { News } from '../core/sources/state';
import type { LoadableFeed, Unheard } from './loadable-feed';

/** The feeds of one loadable. All hear the same states in one order, and one reports each error. */
export class Audience<T> {
  /** The newest state, which the feeds may have yet to hear. */
  latest: News<T> = { status: 'pending', hasValue: false };
  #heard = this.latest;
  readonly #feeds = new Set<LoadableFeed<T>>();
  readonly #queue: News<T>[] = [];
  #telling = false;
  readonly #unheard = new Set<Unheard>();

  get size(): number {
    return this.#feeds.size;
  }

  add(feed: LoadableFeed<T>): void {
    this.#feeds.add(feed);
    // These go first, since an owner may leave as soon as it hears of the failure.
    for (const unheard of [...this.#unheard]) this.pass(unheard);
    const heard = this.#heard;
    feed.take({ ...heard, isFresh: heard.hasValue });
  }

  /** Takes a feed out, and forgets everything once the last has gone. */
  delete(feed: LoadableFeed<T>): void {
    this.#feeds.delete(feed);
    if (this.#feeds.size) return;
    this.latest = this.#heard = { status: 'pending', hasValue: false };
    this.#queue.length = 0;
    this.#unheard.clear();
  }

  has(feed: LoadableFeed<T>): boolean {
    return this.#feeds.has(feed);
  }

  publish(snapshot: News<T>): void {
    if (snapshot.status !== 'failed') this.#unheard.clear();
    this.latest = snapshot;
    this.#queue.push(snapshot);
    if (this.#telling) return;
    this.#telling = true;
    for (let next; (next = this.#queue.shift());) {
      this.#heard = next;
      for (const feed of [...this.#feeds]) feed.take(next);
    }
    this.#telling = false;
  }

  /** Reports an error once: now, or when a binding comes to this loadable or to one that it feeds. */
  pass(unheard: Unheard): void {
    this.#unheard.delete(unheard);
    if (unheard.reported) return;
    const reporter = this.reporter();
    if (reporter) {
      unheard.reported = true;
      reporter.owner!.report(unheard.error);
    } else {
      this.#unheard.add(unheard);
      for (const { owner } of this.#feeds) owner?.keep?.(unheard);
    }
  }

  /** The first feed that can reach `ErrorHandler`. */
  reporter(): LoadableFeed<T> | undefined {
    return [...this.#feeds].find(({ owner }) => owner && !owner.isMute?.());
  }
}
