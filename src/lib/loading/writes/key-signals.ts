import { signal, type WritableSignal } from '@angular/core';

/** A signal for each key that somebody reads, so that a change of one key wakes only its readers. */
export class KeySignals {
  /** A signal lives for as long as it has a reader. */
  readonly #signals = new Map<unknown, WeakRef<WritableSignal<void>>>();
  readonly #collected = new FinalizationRegistry<unknown>((key) => {
    if (!this.#signals.get(key)?.deref()) this.#signals.delete(key);
  });

  /** Makes the running template, computed signal or effect depend on `key`. */
  read(key: unknown): void {
    (this.#signals.get(key)?.deref() ?? this.#create(key))();
  }

  notify(key: unknown): void {
    this.#signals.get(key)?.deref()?.set();
  }

  #create(key: unknown): WritableSignal<void> {
    // A reader holds only the signal's inner node. That holds `equal`, and so the signal.
    const made: WritableSignal<void> = signal(undefined, { equal: () => !made });
    this.#signals.set(key, new WeakRef(made));
    this.#collected.register(made, key);
    return made;
  }
}
