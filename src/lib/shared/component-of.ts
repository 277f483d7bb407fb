import type { ChangeDetectorRef, EmbeddedViewRef } from '@angular/core';

/**
 * The component that a detector checks. Angular makes a new detector for each injection, but each
 * is a view whose context is the component. Without that, we would only check more than once.
 */
export function componentOf(detector: ChangeDetectorRef): object {
  return (detector as EmbeddedViewRef<object | undefined>).context ?? detector;
}

/** For messages. A bundler puts an underscore before the name of a class that refers to itself. */
export function componentNameOf(detector: ChangeDetectorRef): string {
  return componentOf(detector).constructor.name.replace(/^_/, '');
}
