import { untracked } from '@angular/core';
import { drain } from '../core/scheduling/drain';
import { readFeed } from '../core/sources/read-feed';
import { isEmpty, type Update, type Status } from '../core/sources/state';
import type { Refresh } from './refresh';
import { Request, type Send } from './request';
import type { SourceReader } from './source-reader';
import { Subscribers, type Subscriber, type Upstream } from './subscribers';

/**
 * What subscribers see while a request is out: that it is `pending`; that it is pending and the value
 * is `kept`; or, in the `background`, no change at all.
 */
export type Wait = 'pending' | 'kept' | 'background';

/**
 * The behaviour of a loadable. While it has subscribers, it follows a source and has one request at a
 * time, whose state it gives them. A subclass says which requests the source calls for.
 */
export abstract class Loader<T> implements Upstream {
  readonly subscribers = new Subscribers<T>(this);
  /** The last request. Absent while the source gives nothing to make one with. */
  request: Request<T> | undefined;
  protected readonly source: SourceReader;
  /** Those that wait for the next answer. */
  protected readonly refreshes = new Set<Refresh>();
  #isSending = false;

  constructor(source: SourceReader) {
    this.source = source;
  }

  /** Asks again in the background. A request that is out is replaced, as its answer may be too old. */
  abstract refresh(): void;

  /** Takes the state of the source, whenever that may have changed. */
  protected abstract follow(update: Update): void;

  /** The request has completed, with a value. */
  protected onComplete?(): void;

  /** Whether a first subscriber may get a value at once. */
  get remembersValue(): boolean {
    return false;
  }

  protected get isLoading(): boolean {
    return this.request?.status === 'pending';
  }

  awaitRefresh(refresh: Refresh): void {
    this.refreshes.add(refresh);
    this.refresh();
    if (!this.isLoading) this.endRefreshes();
  }

  /** @param publish Gives the subscribers the answer that ends them. */
  protected endRefreshes(publish?: () => void): void {
    const refreshes = drain(this.refreshes);
    for (const refresh of refreshes) refresh.isDone = true;
    publish?.();
    for (const refresh of refreshes) refresh.onDone();
  }

  open(): void {
    const onChange = (): void => {
      const update = this.source.read();
      if (update) this.follow(update);
    };
    this.source.open(this.#listen(onChange));
  }

  close(): void {
    this.source.close();
    this.#cancel();
    if (!this.isLoading) this.endRefreshes();
  }

  retry(): void {
    if (this.request) this.repeat(this.request);
    else if (this.subscribers.latest.status === 'failed') this.source.retry();
  }

  /** Makes a request in place of the last. */
  load(send: Send<T>, wait: Wait): void {
    const old = this.request;
    const onChange = (): void => void (request === this.request && this.#onAnswer(request, wait));
    const request: Request<T> = (this.request = new Request(send, this.#listen(onChange)));
    old?.close();
    // Each of these steps can run an app's code, which may end this request or make another.
    if (request === this.request && wait !== 'background') this.publish('pending', wait === 'kept');
    if (this.#isSending) return;
    // A loop, as answers that come at once and each lead to another request would otherwise nest.
    this.#isSending = true;
    for (let sent; this.request && this.request !== sent;) (sent = this.request).start();
    this.#isSending = false;
  }

  protected repeat({ send }: Request<T>): void {
    this.load(send, 'pending');
  }

  /** Ends the request, as the source has nothing to make one with. Only a failure keeps the value. */
  protected stop(status: Status, failure?: unknown, isRefresh = false): void {
    const { latest } = this.subscribers;
    if (!this.request && status === latest.status && failure === latest.failure) return;
    this.#cancel();
    if (status === 'failed') this.#fail(failure, isRefresh);
    else this.publish(status, false);
  }

  protected publish(status: Status, keepsValue: boolean): void {
    const { latest } = this.subscribers;
    const hasValue = keepsValue && latest.hasValue;
    const value = hasValue ? latest.value : undefined;
    this.#publish({ status, hasValue, value });
  }

  #publish(update: Update<T>): void {
    if (update.status === 'pending') this.subscribers.publish(update);
    else this.endRefreshes(() => this.subscribers.publish(update));
  }

  #onAnswer(request: Request<T>, wait: Wait): void {
    const answer = readFeed(request) as Update<T>;
    if (answer.isFresh) this.#publish({ ...answer, isRefresh: wait === 'background' });
    else if (answer.status === 'failed')
      this.#fail(answer.failure, wait === 'background' && !answer.hasValue);
    else if (isEmpty(answer)) this.publish('complete', false);
    else this.onComplete?.();
  }

  #fail(failure: unknown, isRefresh: boolean): void {
    const { status, hasValue, value, keepsAnswer } = this.subscribers.latest;
    const hadAnswer = status === 'failed' ? keepsAnswer : status === 'ready';
    this.#publish({
      status: 'failed',
      hasValue,
      value,
      failure,
      keepsAnswer: isRefresh && hadAnswer,
    });
  }

  #cancel(): void {
    const { request } = this;
    this.request = undefined;
    request?.close();
  }

  #listen(callback: () => void): Subscriber {
    const onChange = (): void => untracked(callback);
    return {
      onValue: onChange,
      onStatus: onChange,
      report: (error) => this.subscribers.report({ error }),
      forward: (report) => this.subscribers.report(report),
    };
  }
}
