import { computed, effect, signal, untracked, type EffectRef } from '@angular/core';
import { catchError, defer, NEVER, Observable } from 'rxjs';
import type { App } from '../../core/app/app';
import type { Send } from '../request';
import type { Driver } from './driver';
import type { Query } from './load';
import type { Loader } from './loader';

/** Angular's codes for what a computed signal may not do: write a signal, and make an effect. */
const WRITE_IN_COMPUTED = 600;
const EFFECT_IN_COMPUTED = 602;
/** And for a required input, query or model that is read before it is set. */
const NOT_SET_YET = [950, 951, 952];

/** Drives `loadable(fetch)`: one request, and another whenever a signal that `fetch` has read changes. */
export class FunctionDriver<T> implements Driver<T> {
  readonly readers = [];
  readonly #loader: Loader<T>;
  readonly #fetch: Send<T>;
  /** Tells whether a signal that the last call read has changed since. */
  readonly #isOutdated = signal<() => boolean>(() => false);
  /** Its params count those changes. */
  #query = this.#queryAt(0);
  /** Where `fetch` has to be called, once it has done what a computed signal may not. */
  #needs: 'effect' | 'no tracking' | undefined;
  #follower: EffectRef | undefined;
  #caller: EffectRef | undefined;

  constructor(loader: Loader<T>, fetch: Send<T>) {
    this.#loader = loader;
    this.#fetch = fetch;
  }

  start(): void {
    const loader = this.#loader;
    this.join();
    this.#takeChange();
    const wait = loader.recall(this.#query) ? 'background' : 'pending';
    // A subscriber may have left on hearing of the remembered value.
    if (loader.load.isOpen) loader.send(this.#query, wait);
  }

  refresh(): void {
    const wait = this.#takeChange() ? 'pending' : 'background';
    this.#loader.send(this.#query, wait);
  }

  retry(): void {
    this.#takeChange();
    this.#loader.send(this.#query, 'pending');
  }

  /** An effect needs an app. With no owner, that is the first binding's. */
  join(): void {
    const { registry, load } = this.#loader;
    if (!registry || !load.isOpen || this.#follower) return;
    const follow = (): void => {
      if (!this.#isOutdated()()) return;
      // While a reset has it paused and pending, that reset will have it fetch.
      const { request, state } = this.#loader.load;
      if (request || state.status === 'failed') untracked(() => this.#loader.retry());
    };
    this.#follower = this.#effect(follow, registry.app);
  }

  close(): void {
    this.#follower?.destroy();
    this.#follower = undefined;
    // Nothing follows what that effect has read any more.
    if (this.#caller) this.#isOutdated.set(() => true);
    this.#caller?.destroy();
  }

  /** Makes a new query if a signal has changed, and tells whether one has. */
  #takeChange(): boolean {
    if (!this.#isOutdated()()) return false;
    this.#isOutdated.set(() => false);
    this.#query = this.#queryAt((this.#query.params.value as number) + 1);
    return true;
  }

  #queryAt(changes: number): Query<T> {
    return { params: { value: changes }, answers: defer(() => this.#call()) };
  }

  #call(): Observable<T> {
    const loader = this.#loader;
    const app = loader.load.isOpen && loader.registry?.app;
    let answers: Observable<T>;
    if (!this.#needs) answers = loader.observe((abort) => this.#callInComputed(abort));
    else if (this.#needs === 'effect' && app) answers = this.#callInEffect(app);
    else answers = loader.observe(this.#fetch);

    const recover = (error: unknown): Observable<T> => {
      const code = Math.abs((error as { code?: number } | null)?.code ?? 0);
      const isAngulars = /^NG0/.test((error as Error | null)?.message ?? '');
      // A binding in a constructor is early. Setting the input will bring the next call.
      if (isAngulars && NOT_SET_YET.includes(code) && app) return NEVER;
      const needs = code === WRITE_IN_COMPUTED ? 'effect' : 'no tracking';
      const isRefused = isAngulars && (code === WRITE_IN_COMPUTED || code === EFFECT_IN_COMPUTED);
      if (!isRefused || this.#needs === needs || this.#needs === 'no tracking') throw error;
      this.#needs = needs;
      this.#isOutdated.set(() => false);
      return this.#call();
    };
    return answers.pipe(catchError(recover));
  }

  /** Only a computed signal can both run at once and learn which signals were read. */
  #callInComputed(abort: AbortSignal): ReturnType<Send<T>> {
    let outcome: (() => ReturnType<Send<T>>) | undefined;
    const isOutdated = computed(() => {
      const hasRun = !!outcome;
      outcome ??= capture(() => this.#fetch(abort));
      return hasRun;
    });
    isOutdated();
    this.#isOutdated.set(isOutdated);
    return outcome!();
  }

  /** An effect may write signals, but it runs only in Angular's next pass. */
  #callInEffect(app: App): Observable<T> {
    return new Observable((subscriber) => {
      let calledIn: number | undefined;
      const run = (): void => {
        // A change in the batch of the call is taken for that call's own write, or it would loop.
        if (calledIn === app.batch || (calledIn === undefined && subscriber.closed)) return;
        if (calledIn !== undefined) return this.#isOutdated.set(() => true);
        calledIn = app.openBatch();
        const controller = new AbortController();
        const outcome = capture(() => this.#fetch(controller.signal));
        const send: Send<T> = (abort) => ((abort.onabort = () => controller.abort()), outcome());
        untracked(() => this.#loader.observe(send).subscribe(subscriber));
      };
      this.#caller?.destroy();
      this.#caller = this.#effect(run, app);
    });
  }

  /** The owner's effect runs after its inputs are set, and not at all if an `@if` is about to remove it. */
  #effect(run: () => void, app: App): EffectRef {
    return effect(run, {
      injector: this.#loader.ownerInjector ?? app.injector,
      manualCleanup: true,
    });
  }
}

/** Runs `work` now, and gives a function that returns or throws what that did. */
function capture<T>(work: () => T): () => T {
  try {
    const result = work();
    return () => result;
  } catch (error) {
    return () => {
      throw error;
    };
  }
}
