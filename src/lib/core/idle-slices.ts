import { inject, Injectable } from '@angular/core';
import { tick } from './app/tick';
import type { Binding } from './binding';
import type { EffectBinding } from './effect-binding';
import { IdleQueue } from './idle-queue';

/** Milliseconds of idle work between two chances for input and frames. */
const SLICE = 10;
/** The most bindings that one slice sends Angular to. */
const ROUND_SIZE = 256;

/**
 * The queue of the `'idle'` strategy for bindings that can update alone. It shows them in slices of
 * time. A slice is one tick, in which each binding takes its value only if there is time left.
 */
@Injectable({ providedIn: 'root' })
export class IdleSlices extends IdleQueue {
  readonly #unsliced = inject(IdleQueue);
  /** The oldest bindings. A tick goes in the page's order, so newer ones must not join and overtake them. */
  #round = new Set<EffectBinding>();
  /** The running slice. Its time counts from the first value that it takes. */
  #slice: { end?: number } | undefined;

  // With no constructor of its own, it would have Angular's code for inherited factories bundled.
  constructor() {
    super();
  }

  override delete(binding: Binding): void {
    this.#round.delete(binding as EffectBinding);
    super.delete(binding);
  }

  yields(binding: Binding): boolean {
    const slice = this.#slice;
    if (!slice || !this.#round.has(binding as EffectBinding)) return false;
    const now = performance.now();
    return now <= (slice.end ??= now + SLICE);
  }

  protected override onTurn(): void {
    const { waiting } = this;
    if (!waiting.size) return;
    // Asked for first, the next timer's minimum delay passes while this slice works.
    this.schedule();
    if (!this.#round.size)
      this.#round = new Set([...waiting].slice(0, ROUND_SIZE) as EffectBinding[]);
    // Any value that a template reads may be the `@if` around a binding of the round, as may a view.
    for (const binding of [...this.#unsliced.waiting]) binding.announce();
    for (const binding of [...this.#round])
      for (let { outer } = binding; outer; { outer } = outer)
        if (waiting.has(outer)) outer.announce();

    this.#slice = {};
    for (const binding of this.#round) binding.requestPass();
    tick(this.throttle.app);
    // The tick does not come by a detached view.
    for (const binding of this.#round) binding.update();
    this.#slice = undefined;
  }
}
