import type { ViewContainerRef } from '@angular/core';
import { StabilityHolds } from '../core/scheduling/stability-holds';

/** The text of a container's anchor comment where a server has rendered a source's outcome. */
const MARK = 'rx';

/** On a server, tells the client whether the container shows an outcome. */
export function markServerView(container: ViewContainerRef, shown: boolean): void {
  anchorOf(container).nodeValue = shown ? MARK : '';
}

/**
 * If the container has such a view from a server, keeps Angular from discarding it until the
 * returned function is called, or `onTimeout` has run.
 */
export function keepServerView(
  container: ViewContainerRef,
  onTimeout: () => void,
): (() => void) | undefined {
  if (anchorOf(container).nodeValue !== MARK) return undefined;
  return container.injector.get(StabilityHolds).hold(onTimeout);
}

function anchorOf(container: ViewContainerRef): Comment {
  return container.element.nativeElement as Comment;
}
