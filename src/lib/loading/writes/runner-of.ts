import type { WriteFailures } from '../../shared/lights';
import type { Action } from './action';
import type { ActionRunner } from './action-runner';

// Apart from `action`, so that a light does not bring that into its bundle.

/** What is behind an action. A spec's stand-in has nothing. */
export function runnerOf<A>(action: Action<A, unknown>): ActionRunner<A, unknown> | undefined {
  return (action as { rxFrameRunner?: ActionRunner<A, unknown> }).rxFrameRunner;
}

/** The failures of what `rxErrorLightFor` has been given. */
export function failuresOf(
  given: Action<never, unknown> | readonly Action<never, unknown>[] | null | undefined,
): WriteFailures[] {
  return [given ?? []].flat().flatMap((action) => {
    if ((typeof ngDevMode === 'undefined' || ngDevMode) && typeof action !== 'function') {
      throw new Error(
        `RXF081: rxErrorLightFor has ${String(action)}. Give an action, or an array of them.`,
      );
    }
    return runnerOf(action)?.lights ?? [];
  });
}
