import { DOCUMENT, inject, Injectable, PendingTasks, type OnDestroy } from '@angular/core';

interface Control {
  readonly element: HTMLElement;
  /** Gives what to do once the form has been reset. */
  beforeReset(): () => void;
}

/** Tells controls that their form has been reset. The browser tells only the form, and before it does so. */
@Injectable({ providedIn: 'root' })
export class FormResets implements OnDestroy {
  readonly #document = inject(DOCUMENT);
  readonly #pendingTasks = inject(PendingTasks);
  readonly #controls = new Set<Control>();

  constructor() {
    this.#document.addEventListener('reset', this.#onReset, true);
  }

  add(control: Control): void {
    this.#controls.add(control);
    // The event does not leave a shadow root, and the listener goes with that.
    const root = control.element.getRootNode?.();
    if (root && 'host' in root) root.addEventListener('reset', this.#onReset, true);
  }

  delete(control: Control): void {
    this.#controls.delete(control);
  }

  ngOnDestroy(): void {
    this.#document.removeEventListener('reset', this.#onReset, true);
  }

  /** After a click on a reset button, even a microtask would come before the reset. */
  readonly #onReset = (event: Event): void => {
    const steps = [...this.#controls]
      .filter(({ element }) => (element as HTMLInputElement).form === event.target)
      .map((control) => [control, control.beforeReset()] as const);
    this.#pendingTasks.run(async () => {
      await new Promise((resolve) => setTimeout(resolve));
      if (event.defaultPrevented) return;
      for (const [control, afterReset] of steps) if (this.#controls.has(control)) afterReset();
    });
  };
}
