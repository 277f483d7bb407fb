import { DestroyRef, DOCUMENT, inject, Injectable } from '@angular/core';
import { App } from '../core/app/app';

const EVENTS =
  'pointerdown pointerup mousedown mouseup click dblclick keydown keyup input change submit';

/** Tells whether a click or a key of the user's is being handled. */
@Injectable({ providedIn: 'root' })
export class UserInput {
  /** The user's last event. It is weak, since an event retains its target. */
  #event: WeakRef<Event> | undefined;

  constructor() {
    const app = inject(App);
    const window = inject(DOCUMENT).defaultView;
    // A handler may dispatch an event of its own, as by `link.click()`. The user's event outlasts that.
    const note = (event: Event): void => {
      if (!this.isBeingHandled) this.#event = new WeakRef(event);
    };
    for (const type of app.isServer ? [] : EVENTS.split(' ')) {
      app.outside(() => window?.addEventListener(type, note, true));
      inject(DestroyRef).onDestroy(() => window?.removeEventListener(type, note, true));
    }
  }

  get isBeingHandled(): boolean {
    if (!this.#event?.deref()?.eventPhase) this.#event = undefined;
    return !!this.#event;
  }
}
