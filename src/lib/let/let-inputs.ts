import type { TemplateRef } from '@angular/core';
import { isEmpty, type State } from '../core/sources/state';

export type Template = TemplateRef<unknown> | null | undefined;

/** The inputs of `*rxLet`, which its parts read as they need them. */
export interface LetInputs {
  rxLetSuspense: Template;
  rxLetError: Template;
  rxLetEmpty: Template;
  rxLetComplete: Template;
  rxLetInitial: unknown;
  rxLetKeep: boolean | undefined;
  rxLetRendered: ((value: never) => void) | null | undefined;
}

/** Whether a value still answers its request beside a failure, so that the body stays. */
export function hasFailedRefresh({ status, emission, keepsAnswer }: State): boolean {
  return status === 'failed' && !!emission && !!keepsAnswer;
}

/** The template that shows a state, if any. */
export function chooseTemplate(
  state: State,
  hasInitial: boolean,
  body: Template,
  inputs: LetInputs,
): Template {
  if (state.status === 'failed' && inputs.rxLetError && !hasFailedRefresh(state))
    return inputs.rxLetError;
  if (isEmpty(state) && inputs.rxLetEmpty) return inputs.rxLetEmpty;
  if (state.status === 'complete' && inputs.rxLetComplete) return inputs.rxLetComplete;
  if (state.emission || hasInitial) return body;
  return (state.status === 'pending' && inputs.rxLetSuspense) || undefined;
}
