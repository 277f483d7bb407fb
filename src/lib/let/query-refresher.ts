import {
  afterEveryRender,
  ApplicationRef,
  inject,
  Injectable,
  type ChangeDetectorRef,
} from '@angular/core';
import { Scheduler } from '../core/scheduling/scheduler';
import { LAST, type Task } from '../core/scheduling/task';
import { componentOf } from '../core/binding/component-of';

/** A view that is checked apart from the component that declares it. */
export interface LocalView {
  readonly detector: ChangeDetectorRef;
  /** The nearest such view around this one. */
  readonly parent: LocalView | undefined;
  /** Asks the view to stay out of checks, or lets it back in. */
  skipChecks(skip: boolean): void;
}

/**
 * Keeps decorator queries true. They are refreshed only by a check of the declaring component,
 * which is needed only if views came or went. Angular tells us when that may be so: attaching or
 * removing a view makes it run its after-render hooks, and a change of text does not.
 */
@Injectable({ providedIn: 'root' })
export class QueryRefresher implements Task {
  readonly order = LAST;
  /** Views on the idle strategy. One check of them all is the long task that it exists to avoid. */
  readonly heavy = new Set<LocalView>();
  private readonly rendered = new Set<LocalView>();
  private readonly scheduler = inject(Scheduler);

  constructor() {
    afterEveryRender(() => this.finish());
    // Hooks that were due have run by then, so no view came or went.
    inject(ApplicationRef).isStable.subscribe((stable) => {
      if (stable && this.rendered.size) this.rendered.clear();
    });
  }

  note(local: LocalView): void {
    this.rendered.add(local);
    // A server runs no after-render hooks.
    if (this.scheduler.server) this.scheduler.schedule(this, 'immediate');
  }

  forget(local: LocalView): void {
    this.rendered.delete(local);
    this.heavy.delete(local);
  }

  finish(): void {
    if (!this.rendered.size) return;
    // The check skips views that are current, unless a query inside them needs it.
    const skipped = new Set([...this.rendered, ...this.heavy]);
    const components = new Map<object, ChangeDetectorRef>();
    for (const local of this.rendered) {
      components.set(componentOf(local.detector), local.detector);
      for (let outer = local.parent; outer; outer = outer.parent) skipped.delete(outer);
    }
    this.rendered.clear();
    for (const local of skipped) local.skipChecks(true);
    for (const detector of components.values()) {
      this.scheduler.guard(() => detector.detectChanges());
    }
    for (const local of skipped) local.skipChecks(false);
  }
}
