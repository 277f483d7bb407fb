import { DOCUMENT, inject, Injectable, type OnDestroy } from '@angular/core';
import type { Binding } from '../core/binding/binding';
import { Scheduler } from '../core/scheduling/scheduler';

const INPUT_EVENTS = [
  'pointerdown',
  'pointerup',
  'mousedown',
  'mouseup',
  'click',
  'dblclick',
  'keydown',
  'keyup',
  'input',
  'change',
  'submit',
];

/** Knows which values are never put off, under `rxPace` or `maxFps`. */
@Injectable({ providedIn: 'root' })
export class Exemptions implements OnDestroy {
  readonly #scheduler = inject(Scheduler);
  readonly #window = this.#scheduler.paces && inject(DOCUMENT).defaultView;
  /** The user's last event. It is weak, since an event retains its target. */
  #event: WeakRef<Event> | undefined;
  readonly #note = (event: Event): void => void (this.#event = new WeakRef(event));

  constructor() {
    this.#scheduler.angular.outside(() => {
      for (const type of INPUT_EVENTS) this.#window?.addEventListener(type, this.#note, true);
    });
  }

  /** Whether a binding's new value must take the usual path. */
  cover(binding: Binding): boolean {
    const feed = binding.feed!;
    if (!this.#window || binding.strategy !== 'frame') return true;
    // A first value ends a wait.
    if (binding.status !== 'ready' || feed.status !== 'ready') return true;
    if (this.#event && !this.#event.deref()?.eventPhase) this.#event = undefined;
    return !!this.#event;
  }

  ngOnDestroy(): void {
    for (const type of INPUT_EVENTS) this.#window?.removeEventListener(type, this.#note, true);
  }
}
