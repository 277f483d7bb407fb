import { DestroyRef, inject } from '@angular/core';
import type { Light, WriteFailures } from '../../core/binding/light';
import { injectLightScope } from '../../core/binding/scope';
import type { Failure } from './call';

/** Finds the lights that show one action's failures. Construct it in the owner's context. */
export class WriteLights implements WriteFailures {
  readonly failures: ReadonlySet<Failure>;
  readonly retry: () => void;
  readonly dismiss: () => void;
  readonly #scope = injectLightScope();
  /** Those that name the action in `rxErrorLightFor`. */
  readonly #namingLights = new Set<Light>();
  #hasOwner = true;

  constructor(failures: ReadonlySet<Failure>, retry: () => void, dismiss: () => void) {
    this.failures = failures;
    this.retry = retry;
    this.dismiss = dismiss;
    inject(DestroyRef).onDestroy(() => {
      this.#hasOwner = false;
      if (failures.size) this.notifyLights();
    });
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
    for (const light of [this.#nearestLight, ...this.#namingLights]) light?.watchWrites(this);
  }

  get #nearestLight(): Light | null | undefined {
    let light = this.#scope.boundaries?.light;
    while (light?.isDestroyed) light = light.outer;
    return light;
  }
}
