import type { Update } from '../core/sources/state';
import { Loader } from './loader';
import { RememberedValue } from './remembered-value';
import type { Answer } from './request';
import type { SourceReader } from './source-reader';

/** The loader of `loadable`. It makes a request for each value of its source. */
export class ParamsLoader<P, T> extends Loader<T> {
  readonly #fetch: (params: P, abort: AbortSignal) => Answer<T>;
  /** Milliseconds for which the value outlives the last binding. */
  readonly #rememberFor: number;
  #params: unknown;
  #hasLastParams = false;
  #remembered: RememberedValue<T> | undefined;

  constructor(
    params: SourceReader,
    fetch: (params: P, abort: AbortSignal) => Answer<T>,
    remember: number,
  ) {
    super(params);
    this.#fetch = fetch;
    this.#rememberFor = remember;
  }

  override get remembersValue(): boolean {
    return this.#remembered?.isExpired === false;
  }

  refresh(): void {
    if (this.request) this.load(this.request.send, 'background');
    else if (this.remembersValue) this.#remembered!.refresh(() => this.endRefreshes());
  }

  override close(): void {
    const { request, subscribers } = this;
    const { hasValue, value } = subscribers.latest;
    if (this.#rememberFor && request && hasValue) {
      this.#remembered = new RememberedValue(
        value as T,
        this.#params,
        request.send,
        this.#rememberFor,
      );
      // A write waits for this answer, and the next page is to show it.
      if (this.refreshes.size) this.#remembered.refresh(() => this.endRefreshes());
    }
    super.close();
  }

  protected override get isLoading(): boolean {
    return super.isLoading || !!this.#remembered?.isLoading;
  }

  protected follow({
    status,
    hasValue,
    isFresh,
    isRefresh,
    value,
    failure,
    keepsAnswer,
  }: Update): void {
    this.#hasLastParams = status === 'complete';
    if (status === 'failed') this.stop(status, failure, keepsAnswer);
    else if (isFresh) this.#loadFor(value as P, !!isRefresh && !!this.request);
    else if (!hasValue) this.stop(status);
    else if (this.request?.status === 'complete' && this.request.hasValue) this.onComplete();
  }

  protected override onComplete(): void {
    const isNews = this.subscribers.latest.status !== 'complete';
    if (this.#hasLastParams && isNews) this.publish('complete', true);
  }

  #loadFor(params: P, isRefresh: boolean): void {
    const [fetch, remembered] = [this.#fetch, this.#remembered];
    const isRemembered = !!remembered?.isFor(params);
    remembered?.close();
    this.#remembered = undefined;
    this.#params = params;
    if (isRemembered)
      this.subscribers.publish({
        status: 'ready',
        hasValue: true,
        isFresh: true,
        value: remembered!.value,
      });
    // A subscriber may have left on hearing that.
    if (!this.source.isOpen) return;
    this.load(
      (abort) => fetch(params, abort),
      isRemembered || isRefresh ? 'background' : 'pending',
    );
  }
}
