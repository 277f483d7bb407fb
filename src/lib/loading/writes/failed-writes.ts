import { DestroyRef, inject, signal } from '@angular/core';
import { FailureOrder, type Light, type WriteFailures } from '../../core/binding/light';
import { injectLightScope } from '../../core/binding/scope';
import type { Write } from './call';

/** A write that has failed. With no `write` it is the `key` function that has, and there is nothing to repeat. */
export interface Failure<A> {
  readonly key: unknown;
  readonly error: unknown;
  /** Its place among all that a light shows. */
  readonly order: number;
  readonly write?: Write<A>;
}

/** The failures of one action that stay, and the lights that show them. Construct it in the owner's context. */
export class FailedWrites<A> implements WriteFailures {
  /** In the order in which they failed. */
  readonly failures = new Set<Failure<A>>();
  readonly retry: () => void;
  readonly #scope = injectLightScope();
  readonly #order = inject(FailureOrder);
  readonly #byKey = new Map<unknown, Set<Failure<A>>>();
  readonly #version = signal(0);
  /** Those that name the action in `rxErrorLightFor`. */
  readonly #namingLights = new Set<Light>();
  #hasOwner = true;

  constructor(retry: () => void) {
    this.retry = retry;
    inject(DestroyRef).onDestroy(() => {
      this.#hasOwner = false;
      if (this.failures.size) this.notifyLights();
    });
  }

  /** The newest error of all, or of one key. It is read as a signal is. */
  error(...key: [unknown?]): unknown {
    this.#version();
    return [...(key.length ? this.of(key[0]) : this.failures)].at(-1)?.error;
  }

  of(key: unknown): Iterable<Failure<A>> {
    return this.#byKey.get(key) ?? [];
  }

  add(key: unknown, error: unknown, write?: Write<A>): void {
    const failure = { key, error, write, order: this.#order.next() };
    this.failures.add(failure);
    this.#byKey.set(key, (this.#byKey.get(key) ?? new Set()).add(failure));
    this.notifyLights();
  }

  delete(failures: Iterable<Failure<A>>): void {
    const { size } = this.failures;
    for (const failure of failures) {
      const others = this.#byKey.get(failure.key)!;
      this.failures.delete(failure);
      if (others.delete(failure) && !others.size) this.#byKey.delete(failure.key);
    }
    if (size !== this.failures.size) this.notifyLights();
  }

  dismiss(): void {
    this.delete(this.failures);
  }

  isShownBy(light: Light, host: Node): boolean {
    if (this.#namingLights.has(light)) return true;
    return (
      light === this.#nearestLight &&
      (!this.#hasOwner || this.#scope.boundaries!.isOnPageWith(host))
    );
  }

  setNamedBy(light: Light, isNamed: boolean): void {
    if (isNamed) this.#namingLights.add(light);
    else this.#namingLights.delete(light);
    light.watchWrites(this);
  }

  notifyLights(): void {
    this.#version.update((version) => version + 1);
    for (const light of [this.#nearestLight, ...this.#namingLights]) light?.watchWrites(this);
  }

  get #nearestLight(): Light | null | undefined {
    let light = this.#scope.boundaries?.light;
    while (light?.isDestroyed) light = light.outer;
    return light;
  }
}
