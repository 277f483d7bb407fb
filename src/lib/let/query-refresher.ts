import {
  afterEveryRender,
  ApplicationRef,
  EnvironmentInjector,
  inject,
  Injectable,
  type ChangeDetectorRef,
} from '@angular/core';
import { componentOf } from '../core/binding/component-of';
import { Scheduler } from '../core/scheduling/scheduler';
import { LAST, type Task } from '../core/scheduling/task';
import type { LetView } from './let-view';

/** The owner of a view that is checked apart from the component that declares it. */
export interface LocalView {
  readonly view: LetView;
  readonly detector: ChangeDetectorRef;
  /** The nearest such view around this one. */
  readonly parent: LocalView | undefined;
  /** Has the view checked again. */
  refresh(): void;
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
  readonly #checked = new Set<LocalView>();
  /** Those of them whose nodes came or went. These may be from the template of an ancestor. */
  readonly #reshaped = new Set<LocalView>();
  readonly #scheduler = inject(Scheduler);
  /** While the app is, no after-render hook is due. */
  #isStable = false;

  constructor() {
    afterEveryRender(() => this.finish(), { injector: inject(EnvironmentInjector) });
    inject(ApplicationRef).isStable.subscribe((isStable) => {
      this.#isStable = isStable;
      if (isStable) this.#forgetChecks();
    });
  }

  /** Checks a local view, and sees to the queries around it. */
  check(local: LocalView): void {
    const scheduler = this.#scheduler;
    const { view } = local;
    this.#checked.add(local);
    // A server runs no after-render hooks.
    if (scheduler.server) scheduler.schedule(this, 'immediate');
    const isReshaped =
      scheduler.angular.nodes.reshapes(view.anchor, () => view.check()) || view.hasSwappedGuest;
    view.hasSwappedGuest = false;
    // A paced frame holds no pending task, so it is known at once if no view came or went.
    if (scheduler.isCheckingLocally && this.#isStable && !isReshaped) this.#checked.delete(local);
    if (isReshaped && !this.heavy.has(local)) this.#reshaped.add(local);
  }

  forget(local: LocalView): void {
    for (const locals of [this.#checked, this.#reshaped, this.heavy]) locals.delete(local);
  }

  isUnfinished(): boolean {
    return this.#checked.size > 0;
  }

  finish(): void {
    if (!this.isUnfinished()) return;
    // The check skips views that are current, unless a query inside them needs it.
    const skipped = new Set([...this.#checked, ...this.heavy]);
    const components = new Map<object, ChangeDetectorRef>();
    for (const local of this.#checked) {
      components.set(componentOf(local.detector), local.detector);
      for (let outer = local.parent; outer; outer = outer.parent) skipped.delete(outer);
    }
    // The checks below take these marks off the components, and leave them on their ancestors.
    for (const { detector } of this.#reshaped) detector.markForCheck();
    this.#forgetChecks();

    for (const local of skipped) this.#skip(local);
    for (const detector of components.values()) {
      this.#scheduler.angular.guard(() => detector.detectChanges());
    }
    for (const { view } of skipped) view.skip(false);
  }

  #skip(local: LocalView): void {
    const { view } = local;
    if (view.isIndependent) return view.skip(true);
    if (!view.exists || !this.heavy.has(local)) return;
    // The check makes the component forget the view's signals, so it must take them up itself.
    view.skip(true);
    local.refresh();
  }

  #forgetChecks(): void {
    if (!this.#checked.size) return;
    this.#checked.clear();
    this.#reshaped.clear();
  }
}
