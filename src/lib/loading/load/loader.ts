import { signal, untracked, type DestroyRef, type Injector } from '@angular/core';
import { BehaviorSubject, Observable, share, type Observer } from 'rxjs';
import { inMicrotask } from '../../core/app/timers';
import { isEmpty, type State } from '../../core/sources/state';
import { StreamFeed } from '../../core/sources/stream-feed';
import { nextMoment } from '../moment';
import type { Registry, Requester } from '../registry';
import { sendOnSubscribe, type Send } from '../request';
import type { ResetOutcome } from '../resets';
import type { Driver } from './driver';
import { CLOSED, isRemembering, reduce } from './load';
import type { Load, LoadEvent, Query, Wait } from './load';
import type { Loadable } from './loadable';
import { Reports, type LoadListener } from './reports';

const HANDOVERS = ['open', 'close', 'recall'];

/** Where a loadable was made. */
export interface Owner {
  readonly registry: Registry;
  readonly injector: Injector;
  readonly destroyRef: DestroyRef;
}

/**
 * Runs a load. It turns what happens into events for the reducer, and carries out their effects: it
 * keeps the load's request subscribed, and tells the subscribers of each state.
 */
export class Loader<T> implements Requester {
  readonly kind = 'load';
  readonly pending = signal(false);
  readonly reports = new Reports();
  load: Load<T> = CLOSED;
  /** That of its last binding's app, or else of its owner's. */
  registry: Registry | undefined;
  /** The session that the last reset ended. */
  endedSession: object | undefined;
  driver!: Driver<T>;
  loadable!: Loadable<T>;

  /** The load is open while this has subscribers. The first of them gets `undefined` before any state. */
  readonly states = new Observable<State<T> | undefined>((observer) => {
    observer.add(() => this.#close());
    this.#open(observer);
  }).pipe(share({ connector: () => new BehaviorSubject<State<T> | undefined>(undefined) }));

  readonly #owner: Owner | undefined;
  /** Milliseconds for which the value outlives the last subscriber. */
  readonly #remember: number;
  /** That of the last state. */
  #session: object | undefined;
  #observer: Observer<State<T>> | undefined;
  /** A subscriber may bring about the next state. The others get that only after the one before. */
  #undelivered: State<T>[] | undefined;
  /** The subscription of the load's request, and how many resets there had been when that was made. */
  #feed: StreamFeed<T> | undefined;
  #resetsBefore = 0;
  #isHoldingRequests = false;
  /** The subscription of the request that a reset found, until it is aborted. */
  #abandoned: StreamFeed<T> | undefined;
  /** Each ends the promise of a refresh. */
  #refreshEnds: (() => void)[] = [];
  #afterRequest: (() => void) | undefined;

  constructor(remember: number, owner: Owner | undefined) {
    this.#remember = remember;
    this.#owner = owner;
  }

  get isOut(): boolean {
    return this.load.request?.progress === 'out';
  }

  /** That of its owner, while it has one. */
  get ownerInjector(): Injector | undefined {
    return this.#owner?.destroyRef.destroyed ? undefined : this.#owner?.injector;
  }

  /** The loadable, if a refresh is of any use. What a destroyed page remembers can never be bound again. */
  get refreshable(): Loadable<T> | undefined {
    const mayBeBound = isRemembering(this.load) && !this.#owner?.destroyRef.destroyed;
    return this.load.isOpen || mayBeBound ? this.loadable : undefined;
  }

  /** The loadable belongs to this app, and so do the loadables among its params. */
  join(registry: Registry): void {
    if (registry === this.registry) return;
    this.registry?.setBusy(this, false);
    registry.add(this);
    registry.setBusy(this, this.isOut);
    for (const reader of this.driver.readers) reader.join(registry);
    this.driver.join?.(registry);
  }

  /** Sends a request in place of the last. */
  send(query: Query<T>, wait: Wait): void {
    this.together(() => this.dispatch({ type: 'send', query, wait, sentAt: nextMoment() }));
  }

  /** Of the requests that `work` makes, only the last is sent. */
  together(work: () => void): void {
    if (this.#isHoldingRequests) return work();
    this.#isHoldingRequests = true;
    try {
      work();
    } finally {
      // A loop, as answers that come at once and each lead to another request would otherwise nest.
      for (let sent; this.#feed && this.#feed !== sent;) (sent = this.#feed).start();
      this.#isHoldingRequests = false;
    }
  }

  /** Runs `work` when no request is out, in place of any work that waits for that. */
  afterRequest(work: (() => void) | undefined): void {
    this.#afterRequest = this.isOut ? work : undefined;
    if (!this.isOut) work?.();
  }

  /** Shows the remembered value if it answers `query`, and tells whether it did. */
  recall(query: Omit<Query<T>, 'answers'>): boolean {
    const { state } = this.load;
    return this.dispatch({ type: 'recall', query }).state !== state;
  }

  /** Calls `send` for each subscriber. */
  observe<A>(send: Send<A>): Observable<A> {
    return sendOnSubscribe((abort) => {
      const answer = send(abort);
      // A `fetch` that does not pass its signal on still reaches the app's interceptor, which may reset.
      const onFailure = (error: unknown): unknown =>
        abort.aborted && error !== abort.reason && this.registry?.resets.noteFailure();
      if (answer instanceof Promise) answer.catch(onFailure);
      return answer;
    });
  }

  /** Asks again in the background. A request that is out is replaced, as its answer may be too old. */
  refresh(): Promise<void> {
    return new Promise((end) => {
      this.#refreshEnds.push(end);
      this.#askAgain();
    });
  }

  retry(): void {
    const { isOpen, request, paused, state } = this.load;
    if (!isOpen) return;
    if (request) this.driver.retry(request.query);
    else if (paused) this.resume();
    else if (state.status === 'failed') for (const reader of this.driver.readers) reader.retry();
  }

  /** Fetches again, if a reset has paused it. */
  resume(): void {
    if (!this.load.paused) return;
    const { driver } = this;
    this.dispatch({ type: 'resume' });
    for (const reader of driver.readers) reader.retry();
    for (const reader of driver.readers) {
      // A signal may have changed a moment ago, as the user was signed out.
      const update = !this.load.request && reader.read();
      const arrival = update && update.emission && { value: update.emission.value };
      if (update) driver.follow!({ ...update, arrival: arrival || undefined }, reader);
    }
    driver.start?.();
  }

  abandon(): void {
    if (!this.#feed) return;
    const older = this.#abandoned;
    [this.#abandoned, this.#feed] = [this.#feed, undefined];
    older?.close();
  }

  reset(): void {
    this.endedSession = this.#session;
    this.driver.reset?.();
    this.#undelivered?.splice(0);
    this.dispatch({ type: 'reset' });
    this.#endRefreshes();
  }

  keepFailures(): void {
    const { paused, state } = this.load;
    if (paused?.failure && state.status === 'pending')
      this.dispatch({ type: 'halt', status: 'failed', error: paused.failure.error });
  }

  endReset({ wasRefused, loop }: ResetOutcome): void {
    const abandoned = this.#abandoned;
    this.#abandoned = undefined;
    abandoned?.close();
    if (wasRefused && this.load.state.status !== 'pending') return;
    if (!loop) this.resume();
    else if (this.load.paused) this.dispatch({ type: 'halt', status: 'failed', error: loop });
  }

  /** Takes the load to its next record, and gives that. The effects run the app's code, which may dispatch again. */
  dispatch(event: LoadEvent<T>): Load<T> {
    const before = this.load;
    const load = (this.load = reduce(before, event));
    if (load === before) return load;
    const { state } = load;
    const isNews = state !== before.state && load.isOpen;

    // A refresh goes on while the loadable changes hands, and while it waits for its params.
    const isHandover = HANDOVERS.includes(event.type);
    const isWaiting = this.isOut || isHandover || (load.isOpen && state.status === 'pending');
    if (isWaiting) this.pending.set(this.isOut || this.#refreshEnds.length > 0);
    else this.#endRefreshes();
    this.registry?.setBusy(this, this.isOut);
    if (!load.request) this.#afterRequest = undefined;
    if (load.request?.sentAt !== before.request?.sentAt) this.#replaceFeed(event);
    if (isNews && this.load.state === state) this.#publish(state);
    if (isNews && state.status === 'failed') this.#noteFailure();
    return load;
  }

  #open(observer: Observer<State<T>>): void {
    const { driver } = this;
    const { state } = this.dispatch({ type: 'open' });
    this.#observer = observer;
    if (this.#owner && !this.registry) this.join(this.#owner.registry);
    // A remembered value is to be the first state, if the params turn out to be right for it.
    const mayRecall = isRemembering(this.load);
    if (!mayRecall) this.#publish(state);
    for (const reader of driver.readers) {
      const follow = (): void => {
        const update = reader.read();
        // One part of the params has changed while another keeps its answer, so the value is another record's.
        const isDown = update?.status === 'failed' || update?.status === 'pending';
        if (isDown && update.arrival?.isRefresh === false && this.load.state.emission)
          this.dispatch({ type: 'halt', status: 'pending' });
        if (update) driver.follow!(update, reader);
      };
      if (this.load.isOpen) reader.open(this.#listen(follow));
      if (this.registry) reader.join(this.registry);
    }
    if (this.load.isOpen) driver.start?.();
    if (mayRecall && this.load.state === state) this.#publish(state);
  }

  #close(): void {
    this.#observer = undefined;
    this.#undelivered?.splice(0);
    this.dispatch({ type: 'close', rememberUntil: this.#remember && Date.now() + this.#remember });
    for (const reader of this.driver.readers) reader.close();
    this.driver.close?.();
    this.reports.clear();
    // A write may wait for the refresh that was out, and the next page is to show its answer.
    if (this.#refreshEnds.length) this.#askAgain();
  }

  #askAgain(): void {
    const { load } = this;
    const query = load.isOpen ? load.request?.query : isRemembering(load) && load.remembered!.query;
    if (query) this.driver.refresh(query);
    else this.resume();
    if (!this.isOut) this.#endRefreshes();
  }

  #endRefreshes(): void {
    this.pending.set(this.isOut);
    for (const end of this.#refreshEnds.splice(0)) end();
  }

  /** Ends the subscription of the request before, and prepares that of the load's request. */
  #replaceFeed(cause: LoadEvent<T>): void {
    const old = this.#feed;
    const { request } = this.load;
    const onChange = (): void => {
      if (feed === this.#feed) this.#onNews(feed!.read());
      else if (feed === this.#abandoned) this.#onAbandonedNews(feed!.read());
    };
    const feed = request && new StreamFeed<T>(request.query.answers, this.#listen(onChange));
    this.#feed = feed;
    this.#resetsBefore = this.registry?.resets.count ?? 0;
    // A request that has just answered is about to complete, and must not be aborted first.
    if (cause.type === 'answer') inMicrotask(() => old?.close());
    else old?.close();
  }

  #onNews(news: State<T>): void {
    const { status, emission, error, keepsAnswer } = news;
    const wasOut = this.isOut;
    if (status === 'ready') this.dispatch({ type: 'answer', value: emission!.value });
    else if (status === 'failed')
      this.dispatch({ type: 'fail', error, hasBrokenOff: !!emission && !keepsAnswer });
    else this.dispatch({ type: 'complete', isLast: !!this.driver.hasEnded });

    // An interceptor may have turned a 401 into nothing, or into a value. An answer that comes at once is none of its work.
    if (status === 'complete' && !this.#isHoldingRequests) {
      if (emission) this.registry?.resets.noteAnswer(this.#resetsBefore);
      else this.#noteFailure();
    }
    if (wasOut && this.#afterRequest) inMicrotask(() => this.afterRequest(this.#afterRequest));
  }

  /** The value of an abandoned request is the last user's. Its failure may be what has led to the reset. */
  #onAbandonedNews(news: State<T>): void {
    const { status, error } = news;
    if (status === 'complete') this.registry?.resets.noteAnswer(-1);
    if (status !== 'failed' && !isEmpty(news)) return;
    if (this.load.paused) this.dispatch({ type: 'halt', status, error });
    this.#noteFailure();
  }

  #noteFailure(): void {
    this.registry?.resets.noteFailure(this.load.request && this.#resetsBefore);
  }

  #publish(state: State<T>): void {
    if (state.status !== 'failed') this.reports.clear();
    this.#session = this.registry?.resets.session;
    const stamped = Object.assign({ session: this.#session }, state);
    if (this.#undelivered) return void this.#undelivered.push(stamped);
    const undelivered: State<T>[] = (this.#undelivered = [stamped]);
    for (let next; (next = undelivered.shift());) this.#observer?.next(next);
    this.#undelivered = undefined;
  }

  #listen(onChange: () => void): LoadListener {
    return {
      onChange: () => untracked(onChange),
      report: (error) => this.reports.add({ error }),
      forward: (report) => this.reports.add(report),
    };
  }
}
