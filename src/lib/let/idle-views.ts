import { inject, Injectable, type ChangeDetectorRef } from '@angular/core';
import { componentOf } from '../core/binding/component-of';
import { drain } from '../core/scheduling/drain';
import { Scheduler } from '../core/scheduling/scheduler';
import type { LetPresenter } from './let-presenter';

/**
 * Refreshes the decorator queries around idle views. That takes a check of their component, and one
 * check of all its idle views is the long task that the strategy exists to avoid. So they are detached for it.
 */
@Injectable({ providedIn: 'root' })
export class IdleViews {
  readonly #scheduler = inject(Scheduler);
  readonly #all = new Set<LetPresenter>();
  /** Those in which views have come or gone. */
  readonly #changed = new Set<LetPresenter>();

  add(idle: LetPresenter): void {
    this.#all.add(idle);
  }

  noteChange(idle: LetPresenter): void {
    if (!this.#changed.size) this.#scheduler.afterTick(() => this.#refreshQueries());
    this.#changed.add(idle);
  }

  forget(idle: LetPresenter): void {
    this.#all.delete(idle);
    this.#changed.delete(idle);
  }

  #refreshQueries(): void {
    const skipped = new Set(this.#all);
    const components = new Map<object, ChangeDetectorRef>();
    for (const idle of drain(this.#changed)) {
      components.set(componentOf(idle.detector), idle.detector);
      // The query may be in one of these.
      for (let { outer } = idle.binding; outer; { outer } = outer)
        skipped.delete(outer.presenter as LetPresenter);
    }
    for (const idle of skipped) {
      idle.view.skip(true);
      // The check makes the component forget the view's signals, so the view must take them up itself.
      if (idle.view.exists && !idle.view.isIndependent) idle.refresh();
    }
    for (const detector of components.values())
      this.#scheduler.app.inZone(() => detector.detectChanges());
    for (const { view } of skipped) view.skip(false);
  }
}
