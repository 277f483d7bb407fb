import { inject, Injectable, signal, untracked, type OnDestroy } from '@angular/core';
import { App } from '../core/app/app';
import type { Loadable } from './load/loadable';
import { Resets, type Resettable } from './resets';
import { forgetServerResponses } from './transfer-cache';

/** A loadable or an action, as the app that it belongs to knows it. */
export interface Requester extends Resettable {
  /** That of the app that it belongs to. */
  registry: Registry | undefined;
  /** What there is to refresh, if anything. */
  readonly refreshable?: Loadable<unknown> | undefined;
}

/** Knows an app's loadables and actions. It keeps one alive only while that has a request out. */
@Injectable({ providedIn: 'root' })
export class Registry implements OnDestroy {
  readonly app = inject(App);
  #mayHaveServerResponses = !this.app.isServer;
  readonly pending = signal(false);
  readonly resets: Resets = new Resets(this.app, () => this.members);
  readonly #members = new Set<WeakRef<Requester>>();
  readonly #known = new WeakSet<Requester>();
  readonly #collected = new FinalizationRegistry<WeakRef<Requester>>((ref) =>
    this.#members.delete(ref),
  );
  readonly #busy = new Set<Requester>();

  get members(): Requester[] {
    const all = [...this.#members].flatMap((ref) => ref.deref() ?? []);
    return all.filter(({ registry }) => registry === this);
  }

  /** The loadables that are bound or remembered. */
  get loadables(): Loadable<unknown>[] {
    return this.members.flatMap(({ refreshable }) => refreshable ?? []);
  }

  add(member: Requester): void {
    member.registry = this;
    if (this.#known.has(member)) return;
    const ref = new WeakRef(member);
    this.#known.add(member);
    this.#members.add(ref);
    this.#collected.register(member, ref);
  }

  setBusy(member: Requester, isBusy: boolean): void {
    if (isBusy === this.#busy.has(member)) return;
    if (isBusy) this.#busy.add(member);
    else this.#busy.delete(member);
    // A template starts requests. Angular checks a view again if a signal that it has read changes.
    untracked(() => this.pending.set(this.#busy.size > 0));
  }

  /** Has the next requests reach the server, even during hydration. */
  forgetServerResponses(): void {
    if (this.#mayHaveServerResponses) forgetServerResponses(this.app);
    this.#mayHaveServerResponses = false;
  }

  /** A loadable in a module can outlive the app. */
  ngOnDestroy(): void {
    for (const member of this.members) member.registry = undefined;
  }
}
