import { inject, Injectable, signal, untracked, type OnDestroy } from '@angular/core';
import { App } from '../core/app/app';
import { Resets, type Resettable } from './resets';
import { forgetServerResponses } from './transfer-cache';

/** A loadable or an action, as the app that it belongs to knows it. */
export interface Member extends Resettable {
  /** The apps that it belongs to. */
  readonly registries: Set<Registry>;
  /** What there is to refresh, if anything. */
  readonly loadable?: { refresh(): void } | undefined;
}

/** Knows an app's loadables and actions. It keeps one alive only while that has a request out. */
@Injectable({ providedIn: 'root' })
export class Registry implements OnDestroy {
  readonly #app = inject(App);
  #mayHaveServerResponses = !this.#app.isServer;
  readonly pending = signal(false);
  readonly resets: Resets = new Resets(this.#app, () => this.members);
  readonly #members = new Set<WeakRef<Member>>();
  readonly #known = new WeakSet<Member>();
  readonly #collected = new FinalizationRegistry<WeakRef<Member>>((ref) =>
    this.#members.delete(ref),
  );
  readonly #busy = new Set<Member>();

  get members(): Member[] {
    const all = [...this.#members].flatMap((ref) => ref.deref() ?? []);
    return all.filter(({ registries }) => registries.has(this));
  }

  add(member: Member): void {
    member.registries.add(this);
    if (this.#known.has(member)) return;
    const ref = new WeakRef(member);
    this.#known.add(member);
    this.#members.add(ref);
    this.#collected.register(member, ref);
  }

  setBusy(member: Member, isBusy: boolean): void {
    if (isBusy) this.#busy.add(member);
    else this.#busy.delete(member);
    // A template starts requests. Angular checks a view again if a signal that it has read changes.
    untracked(() => this.pending.set(this.#busy.size > 0));
  }

  /** Has the next requests reach the server, even during hydration. */
  forgetServerResponses(): void {
    if (this.#mayHaveServerResponses) forgetServerResponses(this.#app);
    this.#mayHaveServerResponses = false;
  }

  /** A loadable in a module can outlive the app. */
  ngOnDestroy(): void {
    for (const { registries } of this.members) registries.delete(this);
  }
}
