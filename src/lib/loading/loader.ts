import { untracked } from '@angular/core';
import type { Observable } from 'rxjs';
import { readFeed, type Snapshot } from '../core/sources/read-feed';
import { COMPLETE, FAILED, FRESH, PENDING, VALUE } from '../core/sources/state';
import { StreamFeed } from '../core/sources/stream-feed';
import { Audience } from './audience';
import type { Listener, LoadableFeed, Shared } from './loadable-feed';
import type { SourceReader } from './source-reader';

/** The behaviour of a loadable: it follows the params while it has feeds, one call at a time. */
export class Loader<P, T> implements Shared<T> {
  private readonly audience = new Audience<T>();
  /** The last call. Absent while the params have no value to call with. */
  private call: StreamFeed | undefined;
  /** The state of the params. */
  private given = PENDING;

  /** `continues` tells whether the coming call adds to the value, which then stays meanwhile. */
  constructor(
    private readonly params: SourceReader,
    private readonly send: (params: P) => Observable<T>,
    private readonly continues?: () => boolean,
  ) {}

  get latest(): Snapshot<T> {
    return this.audience.latest;
  }

  join(feed: LoadableFeed<T>): void {
    const { audience } = this;
    const first = !audience.size;
    audience.add(feed);
    if (first && audience.has(feed)) this.params.open(this.listener(() => this.onParams()));
  }

  leave(feed: LoadableFeed<T>): void {
    const { audience } = this;
    if (!audience.has(feed)) return;
    // The feed is still there while the call ends, to report a teardown that throws.
    if (audience.size === 1) {
      this.params.close();
      this.cancel();
      this.given = PENDING;
    }
    audience.delete(feed);
  }

  retry(): void {
    untracked(() => {
      if (this.call) this.start(this.call.source as Observable<T>);
      else if (this.given & FAILED) this.params.retry();
    });
  }

  private onParams(): void {
    const params = this.params.read();
    if (!params) return;
    const { state, value, failure } = params;
    const before = this.given;
    this.given = state & ~FRESH;
    if (state & FAILED) {
      this.cancel();
      if (!(before & FAILED) || failure !== this.latest.failure)
        this.publish(FAILED, true, failure);
    } else if (state & FRESH) {
      this.start(this.send(value as P));
    } else if (this.given === before) {
      return;
    } else if (!(state & VALUE)) {
      this.cancel();
      this.publish(state, false);
    } else if (state & COMPLETE && this.call?.state === (VALUE | COMPLETE)) {
      this.publish(COMPLETE, true);
    }
  }

  private start(request: Observable<T>): void {
    const old = this.call;
    const call = (this.call = new StreamFeed(
      this.listener(() => call === this.call && this.onAnswer()),
      request,
    ));
    old?.close();
    // Any of these steps can run an app's code, which may end this call or start another.
    if (call === this.call) this.publish(PENDING, !!this.continues?.());
    if (call === this.call) call.start();
  }

  private onAnswer(): void {
    if (!this.call) return;
    const { state, value, failure } = readFeed(this.call);
    if (state & FRESH) this.audience.publish({ state, value: value as T });
    else if (state & FAILED) this.publish(FAILED, true, failure);
    else if (state === COMPLETE) this.publish(COMPLETE, false);
    else if (state & this.given & COMPLETE) this.publish(COMPLETE, true);
  }

  private publish(status: number, keep: boolean, failure?: unknown): void {
    const { state, value } = this.latest;
    const kept = keep && state & VALUE;
    this.audience.publish(
      kept ? { state: status | VALUE, value, failure } : { state: status, failure },
    );
  }

  private cancel(): void {
    const { call } = this;
    this.call = undefined;
    call?.close();
  }

  private listener(onNews: () => void): Listener {
    const hear = (): void => untracked(onNews);
    return {
      onValue: hear,
      onState: hear,
      report: (error) => this.audience.pass({ error }),
      keep: (unheard) => this.audience.pass(unheard),
      isMute: () => !this.audience.reporter(),
    };
  }
}
