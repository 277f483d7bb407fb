import { Injectable, signal, type WritableSignal } from '@angular/core';

/** So many pipes of one component have a signal each. */
const OWN_SIGNALS = 32;

/**
 * Gives each pipe the signal that has its template checked. A check of a long list would be a third
 * slower with one for each pipe, so its further pipes share one. If a template with such pipes is
 * shown in another component, a value then has both components checked.
 */
@Injectable({ providedIn: 'root' })
export class PipeSignals {
  readonly #components = new WeakMap<object, { pipes: number; shared: WritableSignal<number> }>();

  add(component: object): WritableSignal<number> {
    const entry = this.#components.get(component) ?? { pipes: 0, shared: signal(0) };
    this.#components.set(component, entry);
    return ++entry.pipes > OWN_SIGNALS ? entry.shared : signal(0);
  }

  remove(component: object): void {
    this.#components.get(component)!.pipes--;
  }
}
