import {
  computed,
  DOCUMENT,
  inject,
  Injectable,
  signal,
  untracked,
  type OnDestroy,
} from '@angular/core';
import { App } from '../../core/app/app';

/** Knows whether an app has writes that the server lacks, and guards those that have yet to be sent. */
@Injectable({ providedIn: 'root' })
export class Unsaved implements OnDestroy {
  readonly exists = computed(() => this.#count() > 0);
  readonly #app = inject(App);
  readonly #window = inject(DOCUMENT).defaultView;
  /** The actions that have such writes. They are only counted, so that one whose page has gone can be collected. */
  #actions = new WeakSet<object>();
  readonly #count = signal(0);
  readonly #listeners = new Set<() => void>();

  set(action: object, isUnsaved: boolean): void {
    if (isUnsaved === this.#actions.has(action)) return;
    this.#actions[isUnsaved ? 'add' : 'delete'](action);
    untracked(() => this.#count.update((count) => count + (isUnsaved ? 1 : -1)));
  }

  /** Forgets every action, also one that has been collected. */
  clear(): void {
    this.#actions = new WeakSet();
    this.#count.set(0);
  }

  /**
   * Has the browser ask before the tab is closed or reloaded, until the returned function is called. A
   * listener that stayed could keep the page out of the back-forward cache.
   */
  guardUnload(): () => void {
    const window = this.#app.isServer || this.#app.ref.destroyed ? null : this.#window;
    const ask = (event: Event): void => event.preventDefault();
    const stop = (): void => {
      this.#listeners.delete(stop);
      window?.removeEventListener('beforeunload', ask);
    };
    this.#app.outside(() => window?.addEventListener('beforeunload', ask));
    this.#listeners.add(stop);
    return stop;
  }

  ngOnDestroy(): void {
    for (const stop of this.#listeners) stop();
  }
}
