import { untracked } from '@angular/core';
import { inMicrotask } from '../core/app/timers';
import { drain } from '../core/drain';
import { isEmpty, type State, type Status } from '../core/sources/state';
import { contentOf, isSameContent } from './content';
import { areSameParams, type Memory, type Question } from './memory';
import type { Refresh } from './refresh';
import type { Member, Registry } from './registry';
import { Request, withLateFailures } from './request';
import type { ResetOutcome, Resets } from './resets';
import type { SourceReader, Update } from './source-reader';
import { Subscribers, type Subscriber, type Upstream } from './subscribers';

/**
 * What subscribers see while a request is out: that it is `pending`; that it is pending and the value
 * is `kept`; or, in the `background`, no change at all.
 */
export type Wait = 'pending' | 'kept' | 'background';

/**
 * The behaviour of a loadable. While it has subscribers, it follows its sources and has one request at
 * a time, whose state it gives them. With none, a request can only renew the remembered value. A
 * subclass says which requests the sources call for.
 */
export abstract class Loader<T> implements Upstream, Member {
  readonly kind = 'load';
  readonly subscribers = new Subscribers<T>(this);
  readonly registries = new Set<Registry>();
  /** The last request. Absent while the sources give nothing to make one with. */
  request: Request<T> | undefined;
  /** Its public face, and where that was made, if that is known. */
  face: { refresh(): void } | undefined;
  home: { registry: Registry; destroyRef: { destroyed?: boolean } } | undefined;
  protected isOpen = false;
  /** That of the last request. */
  protected question: Question<T> | undefined;
  readonly #sources: SourceReader[];
  /** Milliseconds for which the value outlives the last subscriber. */
  readonly #rememberFor: number;
  /** What the value on show answers. During a refresh with new params, that is not the last question. */
  #answered: Question<T> | undefined;
  #memory: Memory<T> | undefined;
  /** Those that wait for the next answer. */
  readonly #refreshes = new Set<Refresh>();
  #isSending = false;
  /** How many resets there had been when the last request was made. */
  #sentAt = -1;
  /** Whether a reset has stopped it, and it has yet to fetch again. */
  protected isStopped = false;
  /** The request that was out at that reset, until it is aborted, and the failure that was on show. */
  #abandoned: Request<T> | undefined;
  #failureAtReset: { error: unknown } | undefined;

  constructor(sources: SourceReader[], rememberFor: number) {
    this.#sources = sources;
    this.#rememberFor = rememberFor;
  }

  /** Takes the state of a source, whenever that may have changed. */
  protected abstract follow(update: Update, source: SourceReader): void;

  /** The request has completed, with a value. */
  protected onComplete?(): void;

  get remembersValue(): boolean {
    return !!this.#memory && Date.now() < this.#memory.until;
  }

  /** Nothing can bind what a page that is gone remembers. */
  get loadable(): { refresh(): void } | undefined {
    const isWanted = this.isOpen || (this.remembersValue && !this.home?.destroyRef.destroyed);
    return isWanted ? this.face : undefined;
  }

  get session(): object | undefined {
    return this.#resets?.session;
  }

  get #isLoading(): boolean {
    return this.request?.status === 'pending';
  }

  join(registry: Registry): void {
    if (this.registries.has(registry)) return;
    registry.add(this);
    registry.setBusy(this, this.#isLoading);
    for (const source of this.#sources) source.join(registry);
  }

  /** A first subscriber has come, perhaps from another app than the last. */
  leaveApps(): void {
    this.#cancel();
    this.registries.clear();
  }

  open(): void {
    this.isOpen = true;
    if (this.home) this.join(this.home.registry);
    for (const source of this.#sources) {
      const onChange = (): void => {
        const update = source.read();
        if (update) this.follow(update, source);
      };
      if (this.isOpen) source.open(this.#listen(onChange));
      for (const registry of this.registries) source.join(registry);
    }
  }

  close(): void {
    const { emission } = this.subscribers.latest;
    const question = this.#answered;
    if (this.#rememberFor && question && emission)
      this.#memory = { question, value: emission.value, until: Date.now() + this.#rememberFor };
    this.isOpen = this.isStopped = false;
    this.#answered = undefined;
    for (const source of this.#sources) source.close();
    this.#cancel();
    // A write waits for this answer, and the next page is to show it.
    if (this.#refreshes.size) this.refresh();
    if (!this.#isLoading) this.#endRefreshes();
  }

  /** Asks again in the background. A request that is out is replaced, as its answer may be too old. */
  refresh(): void {
    const question = this.isOpen ? this.question : this.remembersValue && this.#memory!.question;
    if (question) this.askAgain(question);
    else this.resume();
  }

  awaitRefresh(refresh: Refresh): void {
    this.#refreshes.add(refresh);
    this.refresh();
    if (!this.#isLoading) this.#endRefreshes();
  }

  retry(): void {
    if (!this.isOpen) return;
    if (this.question) this.repeat(this.question);
    else if (this.isStopped) this.resume();
    else if (this.subscribers.latest.status === 'failed') this.#retrySources();
  }

  abandon(): void {
    const { status, error } = this.subscribers.latest;
    if (this.request) this.#abandoned?.close();
    this.#abandoned = this.request ?? this.#abandoned;
    this.request = this.question = undefined;
    if (status === 'failed') this.#failureAtReset = { error };
  }

  reset(): void {
    this.#memory = this.#answered = undefined;
    this.#cancel();
    this.isStopped = this.isOpen;
    if (this.isOpen) this.subscribers.reset();
    this.#endRefreshes();
  }

  keepFailures(): void {
    const failure = this.#failureAtReset;
    if (failure && this.isStopped && this.subscribers.latest.status === 'pending')
      this.#fail(failure.error, false);
  }

  endReset({ wasRefused, loop }: ResetOutcome): void {
    const abandoned = this.#abandoned;
    this.#abandoned = this.#failureAtReset = undefined;
    abandoned?.close();
    if (wasRefused && this.subscribers.latest.status !== 'pending') return;
    if (!loop) this.resume();
    else if (this.isStopped) this.#fail(loop, false);
  }

  /** A request has failed after it was cancelled. That may be what has led to a reset. */
  readonly noteLateFailure = (): void => this.#resets?.noteFailure();

  #noteFailure(): void {
    this.#resets?.noteFailure(this.request && this.#sentAt);
  }

  get #resets(): Resets | undefined {
    return [...this.registries][0]?.resets;
  }

  /** Fetches again, if a reset has stopped it. */
  protected resume(): void {
    if (!this.isStopped) return;
    this.isStopped = false;
    if (this.subscribers.latest.status !== 'pending') this.publish('pending', false);
    this.#retrySources();
    for (const source of this.#sources) {
      // A signal may have changed a moment ago, as the user was signed out.
      const update = !this.request && source.read();
      if (update)
        this.follow(
          { ...update, arrival: update.emission && { value: update.emission.value } },
          source,
        );
    }
  }

  /** Makes a request in place of the last. */
  load(question: Question<T>, wait: Wait): void {
    const old = this.request;
    const onChange = (): void => {
      if (request === this.request) this.#onAnswer(request, wait);
      else if (request === this.#abandoned) this.#onAbandonedAnswer(request);
    };
    const request: Request<T> = (this.request = new Request(
      withLateFailures(question.send, this.noteLateFailure),
      this.#listen(onChange),
    ));
    const isRetry = question === this.question;
    this.question = question;
    this.isStopped = false;
    this.#sentAt = this.#resets?.count ?? 0;
    old?.close();
    // Each of these steps can run an app's code, which may end this request or make another.
    if (request === this.request && wait !== 'background')
      this.publish('pending', wait === 'kept', isRetry);
    if (this.#isSending) return;
    // A loop, as answers that come at once and each lead to another request would otherwise nest.
    this.#isSending = true;
    for (let sent; this.request && this.request !== sent;) (sent = this.request).start();
    this.#isSending = false;
    this.#noteBusy();
  }

  protected askAgain(question: Question<T>): void {
    this.load(question, 'background');
  }

  protected repeat(question: Question<T>): void {
    this.load(question, 'pending');
  }

  /** Shows the remembered value if it answers what is about to be asked, and tells whether it did. */
  protected recall(key: readonly unknown[]): boolean {
    const memory = this.remembersValue && this.#memory;
    this.#memory = undefined;
    if (!memory || !key.every((each, at) => areSameParams(each, memory.question.key[at])))
      return false;
    this.#answered = memory.question;
    this.subscribers.publish({ status: 'ready', emission: { value: memory.value } });
    return true;
  }

  /** Ends the request, as a source has nothing to make one with. Only a failure keeps the value. */
  protected stop(status: Status, failure?: unknown, isRefresh = false): void {
    const { latest } = this.subscribers;
    if (!this.request && status === latest.status && failure === latest.error) return;
    this.#cancel();
    if (status === 'failed') this.#fail(failure, isRefresh);
    else this.publish(status, false, isRefresh);
  }

  protected publish(status: Status, keepsValue: boolean, isRetry = false): void {
    const { latest } = this.subscribers;
    const keepsAnswer = isRetry && latest.keepsAnswer;
    const emission = keepsValue || keepsAnswer ? latest.emission : undefined;
    this.#publish({ status, emission, keepsAnswer });
  }

  #publish(update: State<T>): void {
    if (!this.isOpen) return;
    if (update.status === 'pending') this.subscribers.publish(update);
    else this.#endRefreshes(() => this.subscribers.publish(update));
  }

  /** @param publish Gives the subscribers the answer that ends them. */
  #endRefreshes(publish?: () => void): void {
    const refreshes = drain(this.#refreshes);
    for (const refresh of refreshes) refresh.isDone = true;
    publish?.();
    for (const refresh of refreshes) refresh.onDone();
  }

  #onAnswer(request: Request<T>, wait: Wait): void {
    const answer = request.read();
    this.#noteBusy();
    if (!this.isOpen) return this.#renewMemory(request, answer);
    if (answer.status === 'ready') {
      this.#answered = this.question;
      this.#publish({
        ...answer,
        emission: { ...answer.emission!, isRefresh: wait === 'background', request: this.question },
      });
    } else if (answer.status === 'failed') {
      if (wait === 'background' && this.#hasOtherParams) this.publish('pending', false);
      if (request === this.request) this.#fail(answer.error, !answer.emission);
    } else if (isEmpty(answer)) {
      this.publish('complete', false);
      if (!this.#isSending) this.#noteFailure();
    } else {
      if (!this.#isSending) this.#resets?.noteAnswer(this.#sentAt);
      this.onComplete?.();
    }
  }

  /** Whether the value on show is for other params than the last request, as when a refresh upstream changed them. */
  get #hasOtherParams(): boolean {
    const [shown, asked] = [this.#answered?.key[0], this.question?.key[0]];
    return shown !== asked && !isSameContent(contentOf(shown), contentOf(asked));
  }

  /** Its value is the last user's. Its failure may be what has led to the reset. */
  #onAbandonedAnswer(request: Request<T>): void {
    if (request.status === 'complete') this.#resets?.noteAnswer(-1);
    if (request.status !== 'failed' && !isEmpty(request.read())) return;
    const isShown = this.isStopped && this.isOpen;
    if (isShown && request.status === 'failed') return this.#fail(request.read().error, false);
    if (isShown) this.publish('complete', false);
    this.#noteFailure();
  }

  /** With no subscriber to tell, a failure only makes it forget the value. */
  #renewMemory(request: Request<T>, { emission }: State<T>): void {
    const memory = this.#memory;
    this.#memory =
      emission && memory
        ? { ...memory, question: this.question!, value: emission.value }
        : undefined;
    this.request = this.question = undefined;
    // Not at once: that would abort a request which is about to complete.
    inMicrotask(() => request.close());
    this.#endRefreshes();
  }

  /** @param mayKeep Whether the value stays right if it was, which is not so when a stream breaks off. */
  #fail(failure: unknown, mayKeep: boolean): void {
    const { status, emission, keepsAnswer } = this.subscribers.latest;
    const hadAnswer = status === 'failed' || status === 'pending' ? keepsAnswer : !!emission;
    this.#publish({
      status: 'failed',
      emission,
      error: failure,
      request: this.question,
      keepsAnswer: mayKeep && hadAnswer,
    });
    this.#noteFailure();
  }

  #retrySources(): void {
    for (const source of this.#sources) source.retry();
  }

  #cancel(): void {
    const { request } = this;
    this.request = this.question = undefined;
    request?.close();
    this.#noteBusy();
  }

  #noteBusy(): void {
    for (const registry of this.registries) registry.setBusy(this, this.#isLoading);
  }

  #listen(callback: () => void): Subscriber {
    const onChange = (): void => untracked(callback);
    return {
      onChange,
      report: (error) => this.subscribers.report({ error }),
      forward: (report) => this.subscribers.report(report),
    };
  }
}
