import { effect, inject, Injector, type EffectRef } from '@angular/core';
import type { Binding } from '../../core/binding/binding';
import { counts, waits } from '../nearest-boundaries';

/** Which bindings a suspense boundary waits for, and which of them must switch together. */
export class Waits {
  /** Counted bindings that do not show their source's outcome yet. */
  readonly waiting = new Set<Binding>();
  /** Those of them that show an old value, and have no replacement yet. */
  readonly #replacing = new Set<Binding>();
  /** Those whose replacement has come, held until `replacing` is empty. */
  readonly #arrived = new Set<Binding>();

  /** A template can stop evaluating a pipe, and then nobody else sees its resource arrive. */
  readonly #pollers = new Map<Binding, EffectRef>();
  readonly #injector = inject(Injector);
  readonly #onChange: () => void;
  #hasEnded = false;
  readonly #isOnPage: (binding: Binding) => boolean;

  constructor(onChange: () => void, isOnPage: (binding: Binding) => boolean) {
    this.#isOnPage = isOnPage;
    this.#onChange = onChange;
  }

  /** Whether any binding on the page waits. */
  get isWaiting(): boolean {
    return this.#anyOnPage(this.waiting);
  }

  /** Whether held bindings have nothing more to wait for. */
  get canRelease(): boolean {
    return this.#arrived.size > 0 && !this.#anyOnPage(this.#replacing);
  }

  isHeld(binding: Binding): boolean {
    return this.#arrived.has(binding);
  }

  add(binding: Binding): void {
    if (this.#hasEnded || this.waiting.has(binding)) return;
    this.waiting.add(binding);
    if (binding.feed!.poll) {
      this.#pollers.set(
        binding,
        effect(() => binding.poll(), { injector: this.#injector }),
      );
    }
    this.#onChange();
  }

  /** Notes the binding's newest state, and tells whether it may show it. */
  admit(binding: Binding): boolean {
    const { waiting } = this;
    const replacing = this.#replacing;
    const arrived = this.#arrived;
    if (waits(binding)) {
      this.add(binding);
      arrived.delete(binding);
      if (binding.state.hasValue) replacing.add(binding);
      return true;
    }
    if (!waiting.has(binding)) return true;
    const mayWait = binding.strategy !== 'immediate' && counts(binding);
    if (replacing.delete(binding) && mayWait && (arrived.size || this.#anyOnPage(replacing)))
      arrived.add(binding);
    const isHeld = arrived.has(binding);
    if (isHeld) this.#onChange();
    else this.remove(binding);
    return !isHeld;
  }

  remove(binding: Binding): void {
    if (!this.waiting.delete(binding)) return;
    this.#replacing.delete(binding);
    this.#arrived.delete(binding);
    this.#pollers.get(binding)?.destroy();
    this.#pollers.delete(binding);
    this.#onChange();
  }

  /** Takes out the held bindings, if the last replacement has come. They wait until admitted. */
  release(): Binding[] {
    if (!this.canRelease) return [];
    const released = [...this.#arrived];
    this.#arrived.clear();
    return released;
  }

  /** The boundary has gone. It gives the bindings that were held. */
  end(): Binding[] {
    const held = [...this.#arrived];
    this.#hasEnded = true;
    for (const binding of this.waiting) this.remove(binding);
    return held;
  }

  #anyOnPage(bindings: Set<Binding>): boolean {
    for (const binding of bindings) if (this.#isOnPage(binding)) return true;
    return false;
  }
}
