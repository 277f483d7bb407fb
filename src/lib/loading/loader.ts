import { untracked } from '@angular/core';
import type { Observable } from 'rxjs';
import { readFeed } from '../core/sources/read-feed';
import { isEmpty, type News, type State, type Status } from '../core/sources/state';
import { StreamFeed } from '../core/sources/stream-feed';
import { Audience } from './audience';
import type { Listener, LoadableFeed, Shared } from './loadable-feed';
import type { SourceReader } from './source-reader';

const PENDING: State = { status: 'pending', hasValue: false };

/** The behaviour of a loadable: it follows the params while it has feeds, one call at a time. */
export class Loader<P, T> implements Shared<T> {
  readonly #audience = new Audience<T>();
  /** The last call. Absent while the params have no value to call with. */
  #call: StreamFeed | undefined;
  /** The state of the params. */
  #given = PENDING;
  readonly #params: SourceReader;
  readonly #send: (params: P) => Observable<T>;
  readonly #continues: (() => boolean) | undefined;

  /** `continues` tells whether the coming call adds to the value, which then stays meanwhile. */
  constructor(params: SourceReader, send: (params: P) => Observable<T>, continues?: () => boolean) {
    this.#params = params;
    this.#send = send;
    this.#continues = continues;
  }

  get latest(): News<T> {
    return this.#audience.latest;
  }

  join(feed: LoadableFeed<T>): void {
    const audience = this.#audience;
    const first = !audience.size;
    audience.add(feed);
    if (first && audience.has(feed)) this.#params.open(this.#listener(() => this.#onParams()));
  }

  leave(feed: LoadableFeed<T>): void {
    const audience = this.#audience;
    if (!audience.has(feed)) return;
    // The feed is still there while the call ends, to report a teardown that throws.
    if (audience.size === 1) {
      this.#params.close();
      this.#cancel();
      this.#given = PENDING;
    }
    audience.delete(feed);
  }

  retry(): void {
    untracked(() => {
      if (this.#call) this.#start(this.#call.source as Observable<T>);
      else if (this.#given.status === 'failed') this.#params.retry();
    });
  }

  #onParams(): void {
    const params = this.#params.read();
    if (!params) return;
    const { status, hasValue, isFresh, value, failure } = params;
    const before = this.#given;
    this.#given = { status, hasValue };
    if (status === 'failed') {
      this.#cancel();
      if (before.status !== 'failed' || failure !== this.latest.failure)
        this.#publish('failed', true, failure);
    } else if (isFresh) {
      this.#start(this.#send(value as P));
    } else if (status === before.status && hasValue === before.hasValue) {
      return;
    } else if (!hasValue) {
      this.#cancel();
      this.#publish(status, false);
    } else if (status === 'complete' && this.#call?.status === 'complete' && this.#call.hasValue) {
      this.#publish('complete', true);
    }
  }

  #start(request: Observable<T>): void {
    const old = this.#call;
    const call = (this.#call = new StreamFeed(
      this.#listener(() => call === this.#call && this.#onAnswer()),
      request,
    ));
    old?.close();
    // Any of these steps can run an app's code, which may end this call or start another.
    if (call === this.#call) this.#publish('pending', !!this.#continues?.());
    if (call === this.#call) call.start();
  }

  #onAnswer(): void {
    if (!this.#call) return;
    const answer = readFeed(this.#call) as News<T>;
    if (answer.isFresh) this.#audience.publish(answer);
    else if (answer.status === 'failed') this.#publish('failed', true, answer.failure);
    else if (isEmpty(answer)) this.#publish('complete', false);
    else if (answer.status === 'complete' && this.#given.status === 'complete')
      this.#publish('complete', true);
  }

  #publish(status: Status, keep: boolean, failure?: unknown): void {
    const hasValue = keep && this.latest.hasValue;
    const value = hasValue ? this.latest.value : undefined;
    this.#audience.publish({ status, hasValue, value, failure });
  }

  #cancel(): void {
    const call = this.#call;
    this.#call = undefined;
    call?.close();
  }

  #listener(onNews: () => void): Listener {
    const hear = (): void => untracked(onNews);
    return {
      onValue: hear,
      onStatus: hear,
      report: (error) => this.#audience.pass({ error }),
      keep: (unheard) => this.#audience.pass(unheard),
      isMute: () => !this.#audience.reporter(),
    };
  }
}
