import { NgZone } from '@angular/core';

/** The little of zone.js that we use; its types need not be installed. */
export interface RenderZone {
  run(work: () => void): void;
}

interface Delegate {
  invokeTask(...task: unknown[]): unknown;
  hasTask(target: unknown, state: unknown): void;
}

declare const Zone: {
  current: {
    fork(spec: {
      name: string;
      onInvokeTask(parent: Delegate, current: unknown, ...task: unknown[]): unknown;
      onHasTask(parent: Delegate, current: unknown, target: unknown, state: TaskState): void;
    }): RenderZone;
  };
};

interface TaskState {
  macroTask: boolean;
}

/**
 * The zone to render in, if the app uses zone.js. Rendering inside Angular's zone would check the
 * whole app after each frame, and outside it the listeners and timers of a new view would check
 * nothing. This zone is outside, and sends whatever starts in it back inside. Its timers and
 * requests `holdStability`, as those of Angular's zone do.
 */
export function forkRenderZone(
  ngZone: NgZone,
  holdStability: (on: boolean) => void,
): RenderZone | undefined {
  if (!(ngZone instanceof NgZone)) return undefined;
  return ngZone.runOutsideAngular(() =>
    Zone.current.fork({
      name: 'rx-frame',
      onInvokeTask: (parent, _, ...task) => ngZone.runGuarded(() => parent.invokeTask(...task)),
      onHasTask(parent, _, target, state) {
        parent.hasTask(target, state);
        holdStability(state.macroTask);
      },
    }),
  );
}
