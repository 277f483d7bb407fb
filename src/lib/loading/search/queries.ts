import { timer, type Subscription } from 'rxjs';
import { Feed } from '../../core/sources/feed';
import { readFeed } from '../../core/sources/read-feed';
import type { News } from '../../core/sources/state';
import type { Params } from '../loader';
import type { Subscriber } from '../subscribers';
import { toQuery } from './page';
import type { Pager } from './pager';

/**
 * The params of a search's loadable. It brings each query to the pager once that has rested, and
 * lets the pager's requests out while the query is known.
 */
export class Queries implements Params {
  readonly #pager: Pager<unknown>;
  readonly #source: Params;
  readonly #debounce: number;
  /** The requests, while the search is bound. They wait until it is `ready`. */
  #requests: Feed | undefined;
  #hasQuery = false;
  /** The source's last query. */
  #heard: string | undefined;
  #typed: { query: string; rest: Subscription } | undefined;

  constructor(pager: Pager<unknown>, source: Params, debounce: number) {
    this.#pager = pager;
    this.#source = source;
    this.#debounce = debounce;
    pager.onRequest = (request) => {
      if (!this.isRunning) return;
      this.#requests!.store(request);
      this.#requests!.owner!.onValue();
    };
  }

  open(loader: Subscriber): void {
    this.#requests = new Feed(loader, undefined);
    this.#requests.status = 'pending';
    const hear = (): void => this.#hear(loader);
    this.#source.open({ ...loader, onValue: hear, onStatus: hear });
    if (this.#hasQuery) this.#run();
  }

  read(): News | undefined {
    return this.#requests && readFeed(this.#requests);
  }

  retry(): void {
    this.#source.retry();
  }

  close(): void {
    this.#requests = undefined;
    this.#source.close();
    this.#pager.go({ query: this.takeTyped() });
    this.#pager.forgetEnd();
  }

  setQuery(query: string): void {
    this.takeTyped();
    if (!this.isRunning) {
      // The first query is no change, so a page that was set before it, from a URL say, stands.
      this.#pager.go({ query, page: this.#hasQuery ? undefined : this.#pager.page });
      this.#hasQuery = true;
      this.#run();
    } else if (this.#debounce) {
      const rest = timer(this.#debounce).subscribe(() =>
        this.#pager.go({ query: this.takeTyped() }),
      );
      this.#typed = { query, rest };
    } else {
      this.#pager.go({ query });
    }
  }

  /** Gives the query that has yet to rest, if any, and ends its wait. */
  takeTyped(): string | undefined {
    const typed = this.#typed;
    this.#typed = undefined;
    typed?.rest.unsubscribe();
    return typed?.query;
  }

  get isRunning(): boolean {
    return this.#requests?.status === 'ready';
  }

  /** A source that fails stays subscribed, and the search goes on if it recovers. */
  #hear(loader: Subscriber): void {
    const news = this.#source.read();
    if (!news || !this.#requests) return;
    if (news.status === 'failed') return this.#stop('failed', news.failure);
    if (this.#requests.status === 'failed' && (news.isFresh || news.status === 'pending'))
      this.#stop('pending');
    try {
      if (news.isFresh) this.#take(toQuery(news.value));
    } catch (error) {
      loader.report(error);
      return this.#stop('failed', error);
    }
    if (news.status !== 'pending') this.#run();
  }

  #take(query: string): void {
    // What a source replays to a new subscription must not undo a later `setQuery`.
    const isReplay = !this.isRunning && query === this.#heard;
    this.#heard = query;
    if (!isReplay) this.setQuery(query);
  }

  #run(): void {
    if (this.#requests?.status !== 'pending') return;
    this.#requests.status = 'ready';
    this.#hasQuery = true;
    this.#pager.ask();
  }

  #stop(status: 'pending' | 'failed', failure?: unknown): void {
    const requests = Object.assign(this.#requests!, { status, failure, hasValue: false });
    this.#pager.go({ query: this.takeTyped() });
    requests.owner!.onStatus();
  }
}
