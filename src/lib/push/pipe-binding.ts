import { inject, Injector, type ChangeDetectorRef } from '@angular/core';
import { Binding } from '../core/binding/binding';
import { componentOf } from '../core/binding/component-of';
import { hostNode } from '../core/binding/host-node';
import { injectScope } from '../core/binding/scope';

/**
 * What the template has of a pipe's value. It has `read` it; or it is `stale`; or a check has
 * `missed` the pipe, so that more would be in vain until it is read.
 */
type Reading = 'read' | 'stale' | 'missed';

/** The binding of a `push` pipe. It shows a value by having the pipe's component checked. */
export class PipeBinding extends Binding {
  override readonly detector: ChangeDetectorRef;
  /** Whether every check has to `read`, and not only the first after a change. */
  needsEveryRead = false;
  readonly #node = hostNode(inject(Injector));
  readonly #onChange: () => void;
  #reading: Reading = 'read';

  /** @param onChange Tells the pipe to `read` again. */
  constructor(detector: ChangeDetectorRef, onChange: () => void) {
    super(injectScope());
    this.detector = detector;
    this.#onChange = onChange;
  }

  /** The value, or else `fallback`. A source's signals are read in the caller's context. */
  read(fallback: unknown): unknown {
    this.catchUp();
    this.poll();
    this.#reading = 'read';
    this.needsEveryRead = !!this.boundaries?.noteRead() || !!this.feed?.poll;
    return this.hasValue ? this.value : fallback;
  }

  describe(): string {
    return typeof ngDevMode === 'undefined' || ngDevMode
      ? `push in ${componentOf(this.detector).constructor.name}`
      : '';
  }

  override join(): void {
    super.join();
    this.#onChange();
  }

  protected show(changed: boolean): void {
    if (changed) this.askForRead();
    else this.#onChange();
  }

  override askForRead(): void {
    if (this.#reading === 'read') this.#reading = 'stale';
    this.#onChange();
  }

  isUnfinished(): boolean {
    return this.#reading === 'stale' && !this.isDestroyed;
  }

  mark(): void {
    if (this.isUnfinished()) this.detector.markForCheck();
  }

  render(): void {
    if (this.strategy !== 'idle') this.#check();
  }

  /** Idle bindings render one by one, so theirs is a check for the whole slice. */
  finish(): void {
    if (this.strategy === 'idle') this.#check();
  }

  /** One check reads all of a component's pipes, so the others find themselves finished. */
  #check(): void {
    if (!this.isUnfinished()) return;
    const { angular, batch } = this.scheduler;
    const { detector } = this;
    const wentWell = batch.checkOnce(componentOf(detector), () => {
      // A view that comes or goes may be from an ancestor's template, and in its queries.
      if (angular.nodes.reshapes(this.#node, () => detector.detectChanges()))
        detector.markForCheck();
    });
    if (!wentWell || !this.isUnfinished()) return;
    // A template that is shown elsewhere, as in a dialog, was only marked by that check.
    this.#reading = 'missed';
    angular.requestTick();
    angular.tickIfDue();
    // Its view is detached or has outlived the component, or the template passes the pipe by.
    if (this.#reading === 'missed') detector.markForCheck();
  }
}
