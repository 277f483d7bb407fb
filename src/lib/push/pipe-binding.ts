import type { ChangeDetectorRef } from '@angular/core';
import { VALUE } from '../core/sources/state';
import { Binding } from '../core/binding/binding';
import { componentOf } from '../core/binding/component-of';
import { injectScope } from '../core/binding/scope';

/** The binding of a `push` pipe. It shows a value by checking the pipe's component. */
export class PipeBinding extends Binding {
  readonly #onChange: () => void;
  /** Whether the template has yet to read the shown value. */
  #stale = false;
  /** Whether a check has failed to reach the pipe. More would be in vain, until it is read. */
  #unread = false;

  constructor(
    readonly detector: ChangeDetectorRef,
    onChange: () => void,
  ) {
    super(injectScope());
    this.#onChange = onChange;
  }

  /** The shown value, or else `fallback`. A source's signals are read in the caller's context. */
  read(fallback: unknown): unknown {
    this.poll();
    this.#stale = this.#unread = false;
    return this.state & VALUE ? this.value : fallback;
  }

  describe(): string {
    return typeof ngDevMode === 'undefined' || ngDevMode
      ? `push in ${componentOf(this.detector).constructor.name}`
      : '';
  }

  protected show(changed: boolean): void {
    this.#stale ||= changed;
    this.#onChange();
  }

  render(): void {
    if (this.strategy !== 'idle') this.#check();
  }

  /** Idle bindings render one by one, so theirs is a check for the whole slice. */
  finish(): void {
    if (this.strategy === 'idle') this.#check();
  }

  /** One check reads all of a component's pipes, so the others find themselves current. */
  #check(): void {
    if (!this.#stale || this.#unread || !this.feed) return;
    const { scheduler } = this.scope;
    const { detector } = this;
    if (!scheduler.once(componentOf(detector), () => detector.detectChanges())) return;
    // A template that is shown elsewhere, as in a dialog, was only marked by that check.
    if (this.#stale) scheduler.tick();
    // Its view is detached or has outlived the component, or the template passes the pipe by.
    if (this.#stale) detector.markForCheck();
    this.#unread = this.#stale;
  }
}
