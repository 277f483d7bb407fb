import { effect, inject, Injector, type EffectRef } from '@angular/core';
import type { Binding } from '../../core/binding/binding';
import { drain } from '../../core/scheduling/drain';
import { counts, isAwaiting } from '../nearest-boundaries';

/** Which bindings a suspense boundary waits for, and which of them must switch together. */
export class Waits {
  /** Counted bindings that do not show their source's outcome yet. */
  readonly waiting = new Set<Binding>();
  /** Those of them that show an old value, and have no replacement yet. */
  readonly #replacing = new Set<Binding>();
  /** Bindings that show their own wait for a replacement. Nothing waits for them, but they too switch with the rest. */
  readonly #uncounted = new WeakSet<Binding>();
  /** Those whose outcome has come, held for as long as this boundary or one around it is replacing. */
  readonly #arrived = new Set<Binding>();
  readonly #outer: Waits | undefined;
  /** The waits of inner boundaries that hold bindings. */
  readonly #inner = new Set<Waits>();

  /** A template can stop evaluating a pipe, and then nobody else sees its resource arrive. */
  readonly #pollers = new Map<Binding, EffectRef>();
  readonly #injector = inject(Injector);
  readonly #onChange: () => void;
  #hasEnded = false;
  readonly #isOnPage: (binding: Binding) => boolean;

  constructor(onChange: () => void, isOnPage: (binding: Binding) => boolean, outer?: Waits) {
    this.#outer = outer;
    this.#isOnPage = isOnPage;
    this.#onChange = onChange;
  }

  /** Whether any binding on the page waits. */
  get isWaiting(): boolean {
    return this.#anyOnPage(this.waiting);
  }

  /** Whether held bindings have nothing more to wait for. */
  get canRelease(): boolean {
    return this.#arrived.size + this.#inner.size > 0 && !this.#isReplacing;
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
    const arrived = this.#arrived;
    const isCounted = counts(binding);
    if (isAwaiting(binding)) {
      arrived.delete(binding);
      if (isCounted) this.add(binding);
      else this.remove(binding);
      if (binding.state.hasValue) (isCounted ? this.#replacing : this.#uncounted).add(binding);
      return true;
    }
    const wasAwaited = this.#uncounted.delete(binding) || this.waiting.has(binding);
    if (!wasAwaited) return !arrived.has(binding);
    this.#replacing.delete(binding);
    const mayWait = binding.strategy !== 'immediate';
    if (mayWait && (arrived.size || this.#isReplacing)) arrived.add(binding);
    if (!arrived.has(binding)) {
      this.remove(binding);
      return true;
    }
    for (let outer = this.#outer; outer; outer = outer.#outer) outer.#inner.add(this);
    this.#onChange();
    return false;
  }

  remove(binding: Binding): void {
    this.#arrived.delete(binding);
    if (!this.waiting.delete(binding)) return;
    this.#replacing.delete(binding);
    this.#pollers.get(binding)?.destroy();
    this.#pollers.delete(binding);
    this.#onChange();
  }

  /** Takes out the held bindings, here and further in, if the last replacement has come. They wait until admitted. */
  release(): Binding[] {
    if (!this.canRelease) return [];
    return [...drain(this.#arrived), ...drain(this.#inner).flatMap((inner) => inner.release())];
  }

  /** The boundary has gone. It gives the bindings that were held. */
  end(): Binding[] {
    const held = [...this.#arrived];
    this.#hasEnded = true;
    for (const binding of this.waiting) this.remove(binding);
    return held;
  }

  get #isReplacing(): boolean {
    return this.#anyOnPage(this.#replacing) || (!!this.#outer && this.#outer.#isReplacing);
  }

  #anyOnPage(bindings: Set<Binding>): boolean {
    for (const binding of bindings) if (this.#isOnPage(binding)) return true;
    return false;
  }
}
