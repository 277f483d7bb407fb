import type { ViewContainerRef } from '@angular/core';
import { StabilityHolds } from '../shared/stability-holds';

/** The text of a container's anchor comment where a server has rendered a source's outcome. */
const MARK = 'rx';

/** On a server, tells the client whether the container shows an outcome. */
export function markServerView(container: ViewContainerRef, shown: boolean): void {
  anchorOf(container).nodeValue = shown ? MARK : '';
}

/**
 * A server's view that stands in for a value which the client still waits for. Any view made
 * meanwhile would displace it, and Angular would discard it once the app is stable.
 */
export class ServerView {
  /** Lets Angular have the view. */
  readonly release: () => void;
  isShown = true;

  /** Keeps the container's view, if it has one from a server, at most until `onTimeout`. */
  static keep(container: ViewContainerRef, onTimeout: () => void): ServerView | undefined {
    return anchorOf(container).nodeValue === MARK
      ? new ServerView(container, onTimeout)
      : undefined;
  }

  private constructor(container: ViewContainerRef, onTimeout: () => void) {
    const endHold = container.injector.get(StabilityHolds).hold(() => {
      this.isShown = false;
      onTimeout();
    });
    this.release = () => {
      this.isShown = false;
      endHold();
    };
  }
}

function anchorOf(container: ViewContainerRef): Comment {
  return container.element.nativeElement as Comment;
}
