import { InjectionToken, type Type } from '@angular/core';
import type { FrameCap } from './clock';
import type { RxStrategy } from './strategy';

/** The defaults that `provideRxFrame` sets for an application. */
export interface RxFrameConfig {
  /** The strategy of bindings that name none. `'frame'` by default. */
  strategy?: RxStrategy;
  /** The most frames to render in a second. By default, as many as the display shows. */
  maxFps?: number;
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

/** What `maxFps` comes to. It is provided, so that only an app that can set it bundles it. */
export const FRAME_CAP = /* @__PURE__ */ new InjectionToken<FrameCap | null>(
  typeof ngDevMode === 'undefined' || ngDevMode ? 'rx-frame frames' : '',
);
