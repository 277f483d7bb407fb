import type { Answer } from '../request';
import { isRefreshOf, type Driver } from './driver';
import type { Query, Wait } from './load';
import type { Loader } from './loader';
import { noteContent } from './params';
import type { SourceReader, Update } from './source-reader';

type Fetch<T> = (params: unknown, abort: AbortSignal) => Answer<T>;

/** Drives `loadable(params, fetch)`: a request for each value of the params. */
export class ParamsDriver<T> implements Driver<T> {
  readonly readers: [SourceReader];
  hasEnded = false;
  readonly #loader: Loader<T>;
  readonly #fetch: Fetch<T>;
  readonly #remembers: boolean;
  /** For the newest params. It is ahead of the last request while a refresh of the params waits for that. */
  #query: Query<T> | undefined;

  constructor(loader: Loader<T>, params: SourceReader, fetch: Fetch<T>, remembers: boolean) {
    this.#loader = loader;
    this.readers = [params];
    this.#fetch = fetch;
    this.#remembers = remembers;
  }

  follow({ status, emission, arrival, error, keepsAnswer }: Update): void {
    const loader = this.#loader;
    const { request } = loader.load;
    this.hasEnded = status === 'complete';
    if (status === 'failed' || !emission || (status === 'pending' && keepsAnswer && !arrival))
      loader.dispatch({ type: 'halt', status, error, keepsAnswer });
    else if (arrival) this.#take(arrival.value, isRefreshOf(loader.load, arrival));
    else if (request?.progress === 'complete')
      loader.dispatch({ type: 'complete', isLast: this.hasEnded });
  }

  refresh(query: Query<T>): void {
    this.#send(this.#query ?? query, 'background');
  }

  retry(query: Query<T>): void {
    this.#send(this.#query ?? query, 'pending');
  }

  close(): void {
    this.#query = undefined;
  }

  reset(): void {
    this.close();
  }

  #take(value: unknown, isRefresh: boolean): void {
    const loader = this.#loader;
    const query = (this.#query = {
      params: this.#remembers ? noteContent(value) : { value },
      answers: loader.observe((abort) => this.#fetch(value, abort)),
    });
    // A fast poll upstream would otherwise cancel every request before its answer.
    if (isRefresh) return loader.afterRequest(() => this.refresh(query));
    const wait = loader.recall(query) ? 'background' : 'pending';
    // A subscriber may have left, or changed the params, on hearing of the remembered value.
    if (this.#query === query) this.#send(query, wait);
  }

  #send(query: Query<T>, wait: Wait): void {
    this.#loader.afterRequest(undefined);
    this.#loader.send(query, wait);
  }
}
