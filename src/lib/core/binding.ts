import { untracked, type ChangeDetectorRef, type Injector } from '@angular/core';
import type { App } from './app/app';
import { reportError } from './app/errors';
import { BOUNDARY, type BindingTraits, type Boundary } from './boundary';
import { GATE, type Gate, type Queue } from './gate';
import { IdleQueue } from './idle-queue';
import type { Feed, FeedListener } from './sources/feed';
import { openFeed } from './sources/open-feed';
import { isObject, PENDING, type State } from './sources/state';
import { assertStrategy, type RxStrategy } from './strategy';
import { Throttle } from './throttle';

/** The state of a binding that has shown nothing yet. */
export const UNSTARTED: State = { status: 'idle' };

// eslint-disable-next-line @typescript-eslint/no-empty-object-type, @typescript-eslint/no-unsafe-declaration-merging
export interface Binding extends BindingTraits {}

/**
 * What stands behind every pipe, directive and function. It shows one state of a source.
 *
 * When the source changes, the binding is *announced*: it asks Angular for a pass, at once or when its
 * gate lets it. In that pass it *updates*: it takes the newest state, as its boundaries map that.
 */
// eslint-disable-next-line @typescript-eslint/no-unsafe-declaration-merging
export abstract class Binding implements FeedListener {
  /** That of the node that the binding is written on, or of the class that made it. */
  readonly injector: Injector;
  readonly app: App;
  readonly throttle: Throttle;
  readonly gate: Gate;
  readonly boundary: Boundary | undefined;
  /** Absent before the first source and after destruction. */
  feed: Feed | undefined;
  strategy: RxStrategy = 'frame';
  /** Whether it shows a value through Angular's change detection, and not by writing to the DOM itself. */
  abstract readonly needsTick: boolean;
  /** That of the component that holds the binding. */
  abstract readonly detector: ChangeDetectorRef | null;

  #state = UNSTARTED;
  #waitsIn: Queue | undefined;
  /** Present while it is on the `'idle'` strategy. */
  #idleQueue: Queue | undefined;
  /** The batch in which it was announced, until it updates. Once is enough for all the changes of a batch. */
  #announcedIn = -1;
  #isConnecting = false;

  constructor(injector: Injector) {
    this.injector = injector;
    this.throttle = injector.get(Throttle);
    this.app = this.throttle.app;
    this.gate = injector.get(GATE, null) ?? this.throttle;
    this.boundary = injector.get(BOUNDARY, null)?.(this);
  }

  /** Names the binding in a development message. */
  abstract describe(): string;

  /** Has `update` called in Angular's next pass, or calls it now if that needs no pass. */
  protected abstract requestUpdate(): void;

  /** What it shows. */
  get state(): State {
    return this.#state;
  }

  get isWaiting(): boolean {
    return !!this.#waitsIn;
  }

  /** Whether Angular has been told of a change, and has yet to render it. */
  get isAnnounced(): boolean {
    return this.#announcedIn >= 0;
  }

  setStrategy(strategy?: RxStrategy | null): void {
    if (typeof ngDevMode === 'undefined' || ngDevMode) assertStrategy(strategy);
    const before = this.strategy;
    this.strategy = strategy ?? this.app.config.strategy ?? 'frame';
    this.#idleQueue =
      this.strategy === 'idle' && this.throttle.canDefer ? this.findIdleQueue() : undefined;
    // A gate or a boundary may hold a value that the new strategy lets through.
    if (this.feed && this.strategy !== before) this.announce();
  }

  /** Ends the old source and follows this one. What it has at once is shown at once. */
  connect(source: unknown): void {
    this.waitIn();
    this.#isConnecting = true;
    untracked(() => (this.feed = openFeed(source, this, this.feed)).start?.());
    this.#isConnecting = false;
    if (!this.#isIdle()) return this.update();
    // It has nothing on the page meanwhile, so a boundary has to wait for it.
    if (this.#state === UNSTARTED) this.boundary?.map(PENDING);
    this.waitIn(this.#idleQueue);
  }

  onChange(isValue: boolean): void {
    if ((typeof ngDevMode === 'undefined' || ngDevMode) && isValue)
      this.app.inspector?.noteValue(this);
    if (this.#isConnecting || this.#announcedIn === this.app.batch) return;
    if (isValue && this.boundary?.holds()) return;
    const mayWait = isValue && this.#state.status === 'ready' && this.strategy === 'frame';
    if (mayWait && this.throttle.canDefer && this.gate.defers(this)) this.waitIn(this.gate);
    else if (this.#isIdle()) this.waitIn(this.#idleQueue);
    else this.announce();
  }

  /** One error that reaches many bindings together, as that of a shared socket does, is reported once. */
  report(error: unknown): void {
    const { app } = this;
    if (isObject(error)) {
      if (app.reportedIn.get(error) === app.openBatch()) return;
      app.reportedIn.set(error, app.batch);
    }
    reportError(app, error);
  }

  /** Has the newest state wait in a queue, or in none. */
  waitIn(queue?: Queue): void {
    const left = this.#waitsIn;
    if (queue === left) return;
    this.#waitsIn = queue;
    left?.delete(this);
    queue?.add(this);
  }

  /** Tells Angular that the binding has a newer state. */
  announce(): void {
    if (!this.feed) return;
    this.waitIn();
    this.#announcedIn = this.app.openBatch();
    untracked(() => {
      this.gate.takeAlong?.(this);
      this.throttle.noteAnnounced(this);
      this.requestUpdate();
    });
  }

  /** Takes the newest state, unless that waits. The caller comes to depend on the source's signals. */
  update(): void {
    const newest = this.feed && this.read();
    if (!newest || (this.#waitsIn && !this.#waitsIn.yields?.(this))) return;
    this.waitIn();
    this.#announcedIn = -1;
    const state = this.boundary?.map(newest) ?? newest;
    if ((typeof ngDevMode === 'undefined' || ngDevMode) && state !== this.#state)
      this.app.inspector?.noteUpdate(this, state.status);
    this.#state = state;
  }

  destroy(): void {
    const { feed } = this;
    this.feed = undefined;
    this.waitIn();
    untracked(() => feed?.close?.());
    this.boundary?.leave();
  }

  /** The newest state of the source. */
  protected read(): State {
    return this.feed!.read();
  }

  /** Where its changes wait on the `'idle'` strategy. */
  protected findIdleQueue(): Queue {
    return this.app.injector.get(IdleQueue);
  }

  /** An idle binding puts off its work, but never the end of an old value. */
  #isIdle(): boolean {
    if (!this.#idleQueue || !this.feed) return false;
    return !this.#state.emission || !!untracked(() => this.read().emission);
  }
}
