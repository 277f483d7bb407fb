import { untracked } from '@angular/core';
import { readFeed } from '../core/sources/read-feed';
import { isEmpty, type News, type State, type Status } from '../core/sources/state';
import { Request, type Send } from './request';
import { Subscribers, type Subscriber, type Upstream } from './subscribers';

const PENDING: State = { status: 'pending', hasValue: false };

/** What a loadable follows while it has subscribers. Each value is the params of one request. */
export interface Params {
  open(subscriber: Subscriber): void;
  /** Their state, fresh once for each value. Absent until it can be known. */
  read(): News | undefined;
  retry(): void;
  close(): void;
}

/**
 * What subscribers see while a request is out: that it is `pending`; that it is pending and the value
 * is `kept`; or, in the `background`, no change at all.
 */
export type Wait = 'pending' | 'kept' | 'background';

/** The behaviour of a loadable: it follows the params, one request at a time. */
export class Loader<P, T> implements Upstream {
  readonly subscribers = new Subscribers<T>(this);
  readonly #params: Params;
  readonly #toSend: (params: P) => Send<T>;
  readonly #wait: () => Wait;
  /** The last request. Absent while the params have no value to make one with. */
  #request: Request<T> | undefined;
  /** The state of the params. */
  #given = PENDING;

  constructor(params: Params, toSend: (params: P) => Send<T>, wait = (): Wait => 'pending') {
    this.#params = params;
    this.#toSend = toSend;
    this.#wait = wait;
  }

  open(): void {
    this.#params.open(this.#listen(() => this.#onParams()));
  }

  close(): void {
    this.#params.close();
    this.#cancel();
    this.#given = PENDING;
  }

  retry(): void {
    untracked(() => {
      if (this.#request) this.#start(this.#request.send, this.#wait());
      else if (this.#given.status === 'failed') this.#params.retry();
    });
  }

  /** A request that is out is replaced, since its answer may be older than what calls for this. */
  refresh(): void {
    untracked(() => this.#request && this.#start(this.#request.send, 'background'));
  }

  #onParams(): void {
    const params = this.#params.read();
    if (!params) return;
    const { status, hasValue, isFresh, value, failure } = params;
    const before = this.#given;
    this.#given = { status, hasValue };
    if (status === 'failed') {
      this.#cancel();
      if (before.status !== 'failed' || failure !== this.subscribers.latest.failure)
        this.#publish('failed', true, failure);
    } else if (isFresh) {
      this.#start(this.#toSend(value as P), this.#wait());
    } else if (status === before.status && hasValue === before.hasValue) {
      return;
    } else if (!hasValue) {
      this.#cancel();
      this.#publish(status, false);
    } else if (
      status === 'complete' &&
      this.#request?.status === status &&
      this.#request.hasValue
    ) {
      this.#publish('complete', true);
    }
  }

  #start(send: Send<T>, wait: Wait): void {
    const old = this.#request;
    const onNews = (): void => void (request === this.#request && this.#onAnswer(request));
    const request: Request<T> = (this.#request = new Request(send, this.#listen(onNews)));
    old?.close();
    // Any of these steps can run an app's code, which may end this request or start another.
    if (request === this.#request && wait !== 'background')
      this.#publish('pending', wait === 'kept');
    if (request === this.#request) request.start();
  }

  #onAnswer(request: Request<T>): void {
    const answer = readFeed(request) as News<T>;
    if (answer.isFresh) this.subscribers.publish(answer);
    else if (answer.status === 'failed') this.#publish('failed', true, answer.failure);
    else if (isEmpty(answer)) this.#publish('complete', false);
    else if (answer.status === 'complete' && this.#given.status === 'complete')
      this.#publish('complete', true);
  }

  #publish(status: Status, keep: boolean, failure?: unknown): void {
    const { latest } = this.subscribers;
    const hasValue = keep && latest.hasValue;
    this.subscribers.publish({
      status,
      hasValue,
      value: hasValue ? latest.value : undefined,
      failure,
    });
  }

  #cancel(): void {
    const request = this.#request;
    this.#request = undefined;
    request?.close();
  }

  #listen(onNews: () => void): Subscriber {
    const hear = (): void => untracked(onNews);
    return {
      onValue: hear,
      onStatus: hear,
      report: (error) => this.subscribers.report({ error }),
      relay: (report) => this.subscribers.report(report),
    };
  }
}
