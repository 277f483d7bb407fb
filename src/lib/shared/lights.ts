import { Injectable, InjectionToken, type Injector } from '@angular/core';

/** The nearest `rxErrorLight`. */
export const LIGHT = /* @__PURE__ */ new InjectionToken<Light | null>(
  typeof ngDevMode === 'undefined' || ngDevMode ? 'rxErrorLight' : '',
);

/** An app's lights, and the order of the failures that they show. */
@Injectable({ providedIn: 'root' })
export class Lights {
  /** It is absent until the app has had a light. */
  all: Set<Light> | undefined;
  #failures = 0;

  /** Numbers a failure, so that a light can list those of bindings and writes oldest first. */
  nextOrder(): number {
    return this.#failures++;
  }
}

/** The failed writes of one action, as a light sees them. */
export interface WriteFailures {
  readonly failures: ReadonlySet<{ readonly error: unknown; readonly order: number }>;
  /** The light has begun or ceased to name the action in `rxErrorLightFor`. */
  setNamedBy(light: Light, isNamed: boolean): void;
  /** A light has gone, so another may have to show them. */
  update(): void;
  retry(): void;
  dismiss(): void;
}

/** An `rxErrorLight`, as an action sees it. */
export interface Light {
  readonly isDestroyed: boolean;
  readonly outer: Light | null;
  readonly host: Element;
  readonly injector: Injector;
  /** Whether it has a template or a component to show. */
  readonly hasContent: boolean;
  /** It is to show these as they are now, or no longer. */
  showWrites(writes: WriteFailures, isShown: boolean): void;
}
