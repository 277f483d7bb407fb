import type { ChangeDetectorRef } from '@angular/core';
import { VALUE } from '../sources/state';
import { Binding } from './binding';
import { componentOf } from './component-of';
import { injectScope } from './scope';

/** The binding of a `push` pipe. It shows a value by checking the pipe's component. */
export class PipeBinding extends Binding {
  hasInitial = false;
  /** Whether the template has yet to read the shown value. */
  private stale = false;

  constructor(readonly detector: ChangeDetectorRef) {
    super(injectScope());
  }

  /** The shown value, or else `fallback`. */
  read(fallback: unknown): unknown {
    this.stale = false;
    return this.state & VALUE ? this.value : fallback;
  }

  override counts(): boolean {
    return !this.hasInitial;
  }

  describe(): string {
    return typeof ngDevMode === 'undefined' || ngDevMode
      ? `push in ${componentOf(this.detector).constructor.name}`
      : '';
  }

  protected show(changed: boolean): void {
    this.stale ||= changed;
  }

  /** One check reads all of a component's pipes, so the others find themselves current. */
  finish(): void {
    if (!this.stale || !this.feed) return;
    const { scheduler } = this.scope;
    const { detector } = this;
    if (!scheduler.once(componentOf(detector), () => detector.detectChanges())) return;
    // A template that is shown elsewhere, as in a dialog, was only marked by that check.
    if (this.stale) scheduler.tick();
    // Its view is detached, or has outlived the component.
    if (this.stale) detector.markForCheck();
  }
}
