import { DestroyRef, DOCUMENT, inject } from '@angular/core';
import { AppLink } from '../angular/app-link';

const EVENTS =
  'pointerdown pointerup mousedown mouseup click dblclick keydown keyup input change submit';

/** Tells whether a click or a key of the user's is being handled. */
export class UserInput {
  readonly #app = inject(AppLink);
  /** The window, until it is listened to. */
  #window = inject(DOCUMENT).defaultView;
  /** The user's last event. It is weak, since an event retains its target. */
  #event: WeakRef<Event> | undefined;

  get isBeingHandled(): boolean {
    if (!this.#event?.deref()?.eventPhase) this.#event = undefined;
    return !!this.#event;
  }

  /** Begins to listen. An app in which no value ever waits has no need of that. */
  listen(): void {
    const window = this.#window;
    if (!window || this.#app.injector.destroyed) return;
    this.#window = null;
    const note = (event: Event): void => void (this.#event = new WeakRef(event));
    for (const type of EVENTS.split(' ')) {
      this.#app.outside(() => window.addEventListener(type, note, true));
      this.#app.injector
        .get(DestroyRef)
        .onDestroy(() => window.removeEventListener(type, note, true));
    }
  }
}
