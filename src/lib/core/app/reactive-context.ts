import { assertNotInReactiveContext } from '@angular/core';

/**
 * Whether a template, a computed signal or an effect is running. The second check that Angular makes in
 * development is the one time that it runs a template outside such a context.
 */
export function isInReactiveContext(): boolean {
  try {
    assertNotInReactiveContext(isInReactiveContext);
    return false;
  } catch {
    return true;
  }
}
