import { inject, InjectionToken } from '@angular/core';
import type { Binding } from '../core/binding/binding';
import { componentOf } from '../core/binding/component-of';
import type { Light } from '../core/binding/light';
import type { Boundaries, Verdict } from '../core/binding/scope';
import type { PipePresenter } from '../push/pipe-presenter';
import { PipeProbe } from './counting/pipe-probe';
import { PageWatch } from './counting/page-watch';
import { BindingNode } from './counting/binding-node';

interface Watcher {
  /** Something has changed about whether a binding counts. */
  invalidate(): void;
}

/** What a binding needs of the nearest `rxSuspense`. */
export interface SuspenseWatcher extends Watcher {
  /** Whether the node being injected into was sent by the server. */
  isHydrating(): boolean;
  /** The binding has nothing on the page yet. `isHydrating` tells whether the server's nodes do. */
  expect(binding: Binding, isHydrating: boolean): void;
  /** Whether to hold the binding's update. If so, the boundary will wake it. */
  holds(binding: Binding): boolean;
  mayHold(): boolean;
  /** Notes whether the binding waits, and tells whether it may show its newest state. */
  admit(binding: Binding): boolean;
  leave(binding: Binding): void;
}

/** What a binding needs of the nearest `rxErrorLight`. */
export interface LightWatcher extends Watcher, Light {
  /** Whether it lies over its content. */
  readonly isHiding: boolean;
  /** Notes whether the binding has failed. */
  watch(binding: Binding): void;
}

export const SUSPENSE = /* @__PURE__ */ new InjectionToken<SuspenseWatcher | null>(
  typeof ngDevMode === 'undefined' || ngDevMode ? 'rxSuspense' : '',
);
export const LIGHT = /* @__PURE__ */ new InjectionToken<LightWatcher | null>(
  typeof ngDevMode === 'undefined' || ngDevMode ? 'rxErrorLight' : '',
);

/** The nearest boundaries above a binding. With `null` for `suspense`, only a light hears of it. */
class NearestBoundaries implements Boundaries {
  readonly light = inject(LIGHT, { optional: true });
  readonly #suspense: SuspenseWatcher | null;
  readonly #isHydrating: boolean;
  readonly #node = new BindingNode();
  readonly #watch = inject(PageWatch);
  /** For a pipe, while it waits or has failed. */
  #probe: PipeProbe | undefined;

  constructor(suspense: SuspenseWatcher | null) {
    this.#suspense = suspense;
    this.#isHydrating = !!suspense?.isHydrating();
  }

  expect(binding: Binding): void {
    if (!this.#suspense || !counts(binding)) return;
    this.#suspense.expect(binding, this.#isHydrating);
    this.#followPipe(binding, true);
  }

  holds(binding: Binding): boolean {
    return !!this.#suspense?.holds(binding);
  }

  mayHold(): boolean {
    return !!this.#suspense?.mayHold();
  }

  admit(binding: Binding): Verdict {
    this.#node.noteParent();
    this.light?.watch(binding);
    if (!binding.hasStarted && waits(binding)) this.expect(binding);
    const isHeld = this.#suspense?.admit(binding) === false;
    const isLit = !!this.light && binding.feed!.status === 'failed';
    // A wait goes on while its outcome is held.
    const isAwaited = !!this.#suspense && (waits(binding) || (isHeld && !!this.#probe));
    this.#followPipe(binding, isLit || isAwaited);
    if (isHeld) return 'hold';
    return this.#suspense && counts(binding) ? 'keep' : 'show';
  }

  noteFault(binding: Binding): void {
    this.light?.watch(binding);
  }

  leave(binding: Binding): void {
    this.#followPipe(binding, false);
    this.#suspense?.leave(binding);
    this.light?.watch(binding);
  }

  noteRead(): boolean {
    this.#probe?.noteRead();
    return !!this.#probe;
  }

  watchesPipeOf(component: object): boolean {
    return this.#watch.hasPipeOf(component);
  }

  isOnPageWith(host: Node): boolean {
    return (this.#probe?.isEvaluated ?? true) && this.#node.isOnPageWith(host);
  }

  isDisplayedIn(host: Node, mayRecall?: boolean): boolean {
    return this.#node.isDisplayedIn(host, mayRecall);
  }

  #followPipe(binding: Binding, matters: boolean): void {
    if (!matters) {
      this.#probe?.destroy();
      this.#probe = undefined;
    } else if (binding.kind === 'pipe' && !this.#probe) {
      const pipe = binding.presenter as PipePresenter;
      this.#probe = new PipeProbe(
        this.#watch,
        componentOf(pipe.detector),
        this.#node.injector,
        () => {
          this.#suspense?.invalidate();
          this.light?.invalidate();
        },
      );
      pipe.reread();
    }
  }
}

export function findBoundaries(suspends: boolean): Boundaries {
  return new NearestBoundaries(suspends ? inject(SUSPENSE, { optional: true }) : null);
}

/** Whether a binding has nothing of its own to show while pending, so that a boundary waits for it. */
export function counts(binding: Binding): boolean {
  return !binding.presenter.showsWait;
}

/** Whether a binding awaits a value. The retry of a failed refresh still has one. */
export function isAwaiting({ feed }: Binding): boolean {
  return feed!.status === 'pending' && !feed!.keepsAnswer;
}

/** Whether a boundary has to wait for the binding. */
export function waits(binding: Binding): boolean {
  return isAwaiting(binding) && counts(binding);
}
