import { inject, Injectable, type ChangeDetectorRef, Injector, type Type } from '@angular/core';
import { App } from '../core/app/app';
import { inZone } from '../core/app/tick';
import { drain } from '../core/drain';
import { componentOf } from '../shared/component-of';
import type { LetBinding } from './let-binding';

/**
 * Refreshes the decorator queries around idle views. That takes a check of their component, and one
 * check of all its idle views is the long task that the strategy exists to avoid. So they are detached for it.
 */
@Injectable({ providedIn: 'root' })
export class IdleViews {
  readonly #app = inject(App);
  /** The idle bindings that have shown something, by their directives. */
  readonly #all = new Map<object, LetBinding>();
  /** Those in which views have come or gone. */
  readonly #changed = new Set<LetBinding>();

  add(directive: object, binding: LetBinding): void {
    this.#all.set(directive, binding);
  }

  delete(directive: object, binding: LetBinding): void {
    this.#all.delete(directive);
    this.#changed.delete(binding);
  }

  /** The nearest idle binding around a node. */
  around(injector: Injector, type: Type<object>): LetBinding | undefined {
    for (
      let outer;
      (outer = injector.get(Injector, null, { skipSelf: true })) && outer !== injector;
      injector = outer
    ) {
      const directive = outer.get(type, null);
      if (!directive || this.#all.has(directive)) return this.#all.get(directive!);
    }
    return undefined;
  }

  noteChange(binding: LetBinding): void {
    if (!this.#changed.size) this.#app.afterTick(() => this.#refreshQueries());
    this.#changed.add(binding);
  }

  #refreshQueries(): void {
    const skipped = new Set(this.#all.values());
    const components = new Map<object, ChangeDetectorRef>();
    for (const binding of drain(this.#changed)) {
      components.set(componentOf(binding.detector), binding.detector);
      // The query may be in one of these.
      for (let { outer } = binding; outer; { outer } = outer) skipped.delete(outer);
    }
    for (const binding of skipped) {
      binding.view.skip(true);
      // The check makes the component forget the view's signals, so the view must take them up itself.
      if (binding.view.exists && !binding.view.isIndependent) binding.refresh();
    }
    for (const detector of components.values()) inZone(this.#app, () => detector.detectChanges());
    for (const { view } of skipped) view.skip(false);
  }
}
