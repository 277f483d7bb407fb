import { InjectionToken, type Type } from '@angular/core';
import type { RxStrategy } from './strategy';

/** The defaults that `provideRxFrame` sets for an application. */
export interface RxFrameConfig {
  /** The strategy of bindings that name none. `'frame'` by default. */
  strategy?: RxStrategy;
  /** The most frames to render in a second. By default, as many as the display shows. */
  maxFps?: number;
  /** Settings of `rxPace`. */
  pace?: {
    /** The share of the main thread for all paced regions together, above 0 and up to 1. 0.2 by default. */
    budget?: number;
  };
  /** Defaults for `rxSuspense`. */
  suspense?: {
    /** The component that a boundary with no template shows while it is pending. */
    fallback?: Type<unknown>;
    /** Milliseconds before the fallback shows. 0 by default. */
    delay?: number;
    /** The least milliseconds that the fallback stays. 0 by default. */
    minimum?: number;
    /**
     * The most milliseconds that a server waits for the bindings under boundaries, and that
     * hydration keeps the server's content for a value that comes later. 5,000 by default.
     */
    serverTimeout?: number;
  };
  /** Defaults for `rxErrorLight`. */
  errorLight?: {
    /** The component that a light with no template shows. It can `inject(RxErrorLight)`. */
    fallback?: Type<unknown>;
  };
}

export const CONFIG = /* @__PURE__ */ new InjectionToken<RxFrameConfig>(
  typeof ngDevMode === 'undefined' || ngDevMode ? 'RxFrameConfig' : '',
);
