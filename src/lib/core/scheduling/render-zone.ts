import { NgZone } from '@angular/core';

/** The little of zone.js that we use; its types need not be installed. */
export interface RenderZone {
  run(work: () => void): void;
}

declare const Zone: {
  current: {
    fork(spec: {
      name: string;
      onInvokeTask(
        parent: { invokeTask(...task: unknown[]): unknown },
        current: unknown,
        ...task: unknown[]
      ): unknown;
    }): RenderZone;
  };
};

/**
 * The zone to render in, if the app uses zone.js. Rendering inside Angular's zone would check the
 * whole app after each frame, and outside it the listeners and timers of a new view would check
 * nothing. This zone is outside, and sends whatever starts in it back inside.
 */
export function forkRenderZone(ngZone: NgZone): RenderZone | undefined {
  if (!(ngZone instanceof NgZone)) return undefined;
  return ngZone.runOutsideAngular(() =>
    Zone.current.fork({
      name: 'rx-frame',
      onInvokeTask: (parent, _, ...task) => ngZone.runGuarded(() => parent.invokeTask(...task)),
    }),
  );
}
