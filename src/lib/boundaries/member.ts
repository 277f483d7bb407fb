import { InjectionToken, untracked } from '@angular/core';
import { UNSTARTED, type Binding } from '../core/binding';
import type { Boundary } from '../core/boundary';
import { IDLE, isAfterReset, keepValue, type State } from '../core/sources/state';
import { componentOf } from '../shared/component-of';
import { LIGHT } from '../shared/lights';
import { BindingNode } from './counting/binding-node';
import { PageWatch } from './counting/page-watch';
import { PipeProbe } from './counting/pipe-probe';
import type { LightBoundary } from './light-boundary';
import type { SuspenseBoundary } from './suspense-boundary';

export const SUSPENSE = /* @__PURE__ */ new InjectionToken<SuspenseBoundary | null>(
  typeof ngDevMode === 'undefined' || ngDevMode ? 'rxSuspense' : '',
);

/** The value of the token `BOUNDARY`. */
export function joinBoundaries(binding: Binding): Boundary {
  return new Member(binding);
}

/** A binding, as the nearest `rxSuspense` and the nearest `rxErrorLight` above it know it. */
export class Member implements Boundary {
  readonly binding: Binding;
  readonly node: BindingNode;
  /** The last state that the binding has passed on. It is `IDLE` again when the binding has left. */
  newest: State = IDLE;
  #nearestSuspense: SuspenseBoundary | null | undefined;
  readonly #light: LightBoundary | null;
  /** For a binding in an expression, while it waits or has failed. */
  #probe: PipeProbe | undefined;

  constructor(binding: Binding) {
    const { injector } = (this.binding = binding);
    this.node = new BindingNode(injector);
    this.#light = injector.get(LIGHT, null) as LightBoundary | null;
  }

  get isWatching(): boolean {
    return !!this.#probe;
  }

  /** Whether it has nothing of its own to show while pending, so that a boundary waits for it. */
  get counts(): boolean {
    return !this.binding.showsWait;
  }

  /** Whether it awaits a value. The retry of a failed refresh still has one. */
  get isAwaiting(): boolean {
    return this.newest.status === 'pending' && !this.newest.keepsAnswer;
  }

  /** Whether a boundary has to wait for it. */
  get waits(): boolean {
    return this.isAwaiting && this.counts;
  }

  get hasStarted(): boolean {
    return this.binding.state !== UNSTARTED;
  }

  /** Whether it shows a value that may stay until the next one has come. */
  get hasOldValue(): boolean {
    const { state } = this.binding;
    return !!state.emission && !isAfterReset(state, this.newest);
  }

  map(newest: State): State {
    const shown = this.binding.state;
    const isNews = newest !== this.newest;
    this.newest = newest;
    const mayShow = untracked(() => this.#admit(isNews));
    this.#probe?.noteRead();
    if (!mayShow && !isAfterReset(shown, newest)) return shown;
    // An old value stays only while its replacement is awaited, or if it answers the request that has failed.
    const stays = this.waits || (!!newest.request && newest.request === shown.emission?.request);
    return this.#suspense && stays ? keepValue(shown, newest) : newest;
  }

  holds(): boolean {
    return !!this.#suspense?.holds(this);
  }

  mayHold(): boolean {
    return !!this.#suspense?.mayHold();
  }

  isWatchingIn(component: object): boolean {
    return this.#watch.hasPipeOf(component);
  }

  noteFault(): void {
    this.#light?.watch(this);
  }

  leave(): void {
    this.newest = IDLE;
    this.#setProbing(false);
    this.#suspense?.leave(this);
    this.#light?.watch(this);
  }

  /** Has the binding pass its newest state on again, since a hold has ended. */
  wake(): void {
    this.binding.onChange(false);
  }

  /** Whether it is part of the page that a boundary's host is on. */
  isOnPageWith(host: Node): boolean {
    return (this.#probe?.isEvaluated ?? true) && this.node.isOnPageWith(host);
  }

  /** It is looked up late, since a boundary's own bindings are made while that boundary is. */
  get #suspense(): SuspenseBoundary | null {
    const { injector, ignoresSuspense } = this.binding;
    if (this.#nearestSuspense === undefined)
      this.#nearestSuspense = ignoresSuspense ? null : injector.get(SUSPENSE, null);
    return this.#nearestSuspense;
  }

  get #watch(): PageWatch {
    return this.binding.app.injector.get(PageWatch);
  }

  /** Tells the boundaries of the newest state, and gives whether the binding may show it. */
  #admit(isNews: boolean): boolean {
    const suspense = this.#suspense;
    this.node.noteParent();
    this.#light?.watch(this);
    const mayShow = suspense?.admit(this, isNews) ?? true;
    const isLit = !!this.#light && this.newest.status === 'failed';
    // A wait goes on while its outcome is held.
    const isAwaited = !!suspense && (this.waits || (!mayShow && !!this.#probe));
    this.#setProbing(isLit || isAwaited);
    return mayShow;
  }

  #setProbing(matters: boolean): void {
    const { binding } = this;
    if (!matters) {
      this.#probe?.destroy();
      this.#probe = undefined;
    } else if (binding.isExpression) {
      this.#probe ??= new PipeProbe(
        this.#watch,
        componentOf(binding.detector!),
        binding.injector,
        () => {
          this.#suspense?.invalidate();
          this.#light?.invalidate();
        },
      );
    }
  }
}
