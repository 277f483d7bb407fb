import { Injectable } from '@angular/core';

/** Numbers an app's failures, so that a light can list those of bindings and writes oldest first. */
@Injectable({ providedIn: 'root' })
export class FailureOrder {
  #count = 0;

  next(): number {
    return this.#count++;
  }
}

/** The failed writes of one action, as a light sees them. */
export interface WriteFailures {
  readonly failures: ReadonlySet<{ readonly error: unknown; readonly order: number }>;
  /** Whether they are this light's to show now. */
  isShownBy(light: Light, host: Node): boolean;
  /** The light has begun or ceased to name the action in `rxErrorLightFor`. */
  setNamedBy(light: Light, isNamed: boolean): void;
  /** A light has gone, so another may have to show them. */
  notifyLights(): void;
  retry(): void;
  dismiss(): void;
}

/** An `rxErrorLight`, as an action sees it. */
export interface Light {
  readonly isDestroyed: boolean;
  readonly outer: Light | null;
  /** Something has changed about these. */
  watchWrites(writes: WriteFailures): void;
}
