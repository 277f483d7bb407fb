import type { WriteFailures } from '../../shared/lights';
import type { Action } from './action';
import type { ActionRunner } from './action-runner';

// Apart from `action`, so that a light does not bring that into its bundle.

/** What is behind an action. `where` names the place where the app has given it. */
export function runnerOf<A, T>(action: Action<A, T>, where: string): ActionRunner<A, T> {
  const runner = (action as { rxFrameRunner?: ActionRunner<A, T> } | undefined)?.rxFrameRunner;
  if (runner) return runner;
  throw new Error(
    `RXF081: ${where} has got something that action() did not make. Give an action, declared above it.`,
  );
}

/** The failures of what `rxErrorLightFor` has been given. */
export function failuresOf(
  given: Action<never, unknown> | readonly Action<never, unknown>[] | null | undefined,
): WriteFailures[] {
  return [given ?? []].flat().map((action) => runnerOf(action, 'rxErrorLightFor').lights);
}
