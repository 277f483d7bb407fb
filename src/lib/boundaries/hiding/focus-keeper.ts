import { ElementRef, inject } from '@angular/core';
import { Scheduler } from '../../core/scheduling/scheduler';
import { LAST, type Task } from '../../core/scheduling/task';
import { focusedIn } from '../flat-tree';

/** Keeps the focus that hiding a host, or removing its fallback or light, would drop. */
export class FocusKeeper implements Task {
  /** After every boundary has settled, and the backstage has let its hosts go. */
  readonly order = LAST + 2;
  readonly #scheduler = inject(Scheduler);
  readonly #host = inject<ElementRef<HTMLElement>>(ElementRef).nativeElement;
  readonly #isHidden: () => boolean;
  readonly #outer: FocusKeeper | undefined;
  /** What is to get the focus when the host shows. */
  #owed: HTMLElement | undefined;

  constructor(isHidden: () => boolean, outer: FocusKeeper | undefined) {
    this.#isHidden = isHidden;
    this.#outer = outer;
  }

  /** The host is about to hide. */
  remember(): void {
    this.#owed = focusedIn(this.#host) ?? this.#owed;
  }

  /** The host is to get the focus that its fallback or light had, unless it owes it to its content. */
  takeOver(): void {
    this.#owed ??= this.#host;
  }

  giveBack(): void {
    if (this.#owed) this.#scheduler.schedule(this, 'immediate');
  }

  commit(): void {
    const owed = this.#owed;
    if (!owed || this.#isHidden()) return;
    this.#owed = undefined;
    const { activeElement, body } = this.#host.ownerDocument;
    // The user has moved on, and the focus is theirs.
    if (activeElement && activeElement !== body) return;
    for (let outer = this.#outer; outer; outer = outer.#outer) {
      if (!outer.#isHidden()) continue;
      outer.#owed ??= owed;
      return;
    }
    if (owed === this.#host || !focus(owed)) focusBox(this.#host);
  }

  destroy(): void {
    this.#scheduler.drop(this);
  }
}

function focus(element: HTMLElement): boolean {
  element.focus({ preventScroll: true });
  return !!focusedIn(element);
}

/** Focuses an element, or if it has no box, as with `display: contents`, the first in it that has. */
function focusBox(element: HTMLElement): boolean {
  if (focus(element)) return true;
  if (!element.hasAttribute('tabindex')) {
    const undo = (): void => element.removeAttribute('tabindex');
    element.setAttribute('tabindex', '-1');
    if (focus(element)) {
      element.addEventListener('blur', undo, { once: true });
      return true;
    }
    undo();
  }
  const { children } = element.shadowRoot ?? element;
  return Array.from(children).some((child) => focusBox(child as HTMLElement));
}
