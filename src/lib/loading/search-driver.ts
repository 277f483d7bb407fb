import { Observable, type Subscriber } from 'rxjs';
import type { Feed, FeedSource } from '../core/sources/feed';
import type { News } from '../core/sources/state';
import { StreamFeed } from '../core/sources/stream-feed';
import type { Listener } from './loadable-feed';
import { toQuery, type PageRequest } from './page';
import type { Pager } from './pager';
import { QueryBox } from './query-box';
import type { SourceReader } from './source-reader';

/**
 * The params of a search's loadable. While they are followed, it brings queries to a pager, and
 * lets its requests out once the first query is known.
 */
export class SearchDriver implements FeedSource<unknown> {
  readonly box: QueryBox;

  /** Set while there is a subscriber, and no request has gone out to it. */
  #waiting: Subscriber<PageRequest> | undefined;
  #running = false;
  #hasQuery = false;
  /** The source's last query. */
  #heard: string | undefined;
  readonly #pager: Pager<unknown>;
  readonly #source: SourceReader;

  constructor(pager: Pager<unknown>, source: SourceReader, debounce: number) {
    this.#pager = pager;
    this.#source = source;
    this.box = new QueryBox(debounce, (query) => pager.go({ query }));
  }

  openRxFrameFeed(loader: Listener): Feed {
    const requests = new Observable<PageRequest>((subscriber) => this.#connect(subscriber, loader));
    // Each failure is reported where it arises, as a loadable of queries may have done so already.
    return new StreamFeed({ ...loader, report: () => {} }, requests);
  }

  setQuery(query: string): void {
    if (this.#running) return this.box.type(query);
    // The first query is no change, so a page that was set before it, from a URL say, stands.
    this.#pager.go({ query, page: this.#hasQuery ? undefined : this.#pager.page });
    this.#hasQuery = true;
    this.#run();
  }

  #connect(subscriber: Subscriber<PageRequest>, loader: Listener): void {
    const hear = (): void => {
      try {
        const news = this.#source.read();
        if (news?.status === 'failed') subscriber.error(news.failure);
        else if (news) this.#take(news);
      } catch (error) {
        loader.report(error);
        subscriber.error(error);
      }
    };
    this.#waiting = subscriber;
    subscriber.add(() => {
      this.#waiting = undefined;
      this.#running = false;
      this.#source.close();
      this.box.flush();
      this.#pager.forgetEnd();
    });
    this.#source.open({ ...loader, onValue: hear, onStatus: hear });
    if (this.#hasQuery) this.#run();
  }

  #take({ status, isFresh, value }: News): void {
    if (isFresh) {
      const query = toQuery(value);
      // What a source replays to a new subscription must not undo a later `setQuery`.
      const replayed = !this.#running && query === this.#heard;
      this.#heard = query;
      if (!replayed) this.setQuery(query);
    }
    if (status !== 'pending') this.#run();
  }

  #run(): void {
    const subscriber = this.#waiting;
    if (!subscriber) return;
    this.#waiting = undefined;
    this.#running = this.#hasQuery = true;
    this.#pager.requests.subscribe(subscriber);
    this.#pager.ask();
  }
}
