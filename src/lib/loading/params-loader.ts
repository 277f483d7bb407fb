import { Loader } from './loader';
import type { Answer } from './request';
import type { SourceReader, Update } from './source-reader';

type Fetch<P, T> = (params: P, abort: AbortSignal) => Answer<T>;

/** The loader of `loadable`. It makes a request for each value of its source. */
export class ParamsLoader<P, T> extends Loader<T> {
  readonly #fetch: Fetch<P, T>;
  #hasLastParams = false;

  constructor(params: SourceReader, fetch: Fetch<P, T>, remember: number) {
    super([params], remember);
    this.#fetch = fetch;
  }

  protected follow(update: Update): void {
    const { status, emission, arrival, error, keepsAnswer } = update;
    // The params have come back from a failed refresh, and the value on show has stayed.
    const isRetry = !this.request && !!this.subscribers.latest.keepsAnswer;
    this.#hasLastParams = status === 'complete';
    if (status === 'failed') this.stop(status, error, keepsAnswer);
    else if (arrival)
      this.#loadFor(arrival.value as P, isRetry || (!!arrival.isRefresh && !!this.request));
    else if (!emission || (status === 'pending' && keepsAnswer))
      this.stop(status, undefined, keepsAnswer);
    else if (this.request?.status === 'complete' && this.request.hasValue) this.onComplete();
  }

  protected override onComplete(): void {
    const isNews = this.subscribers.latest.status !== 'complete';
    if (this.#hasLastParams && isNews) this.publish('complete', true);
  }

  #loadFor(params: P, isRefresh: boolean): void {
    const fetch = this.#fetch;
    const key = [params];
    const wait = this.recall(key) || isRefresh ? 'background' : 'pending';
    // A subscriber may have left on hearing of the remembered value.
    if (this.isOpen) this.load({ key, send: (abort) => fetch(params, abort) }, wait);
  }
}
