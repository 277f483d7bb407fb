import { ChangeDetectorRef, inject, Injector, untracked, type Type } from '@angular/core';
import { inZone } from '../core/app/tick';
import { UNSTARTED } from '../core/binding';
import { EffectBinding } from '../core/effect-binding';
import { retry } from '../core/retry';
import { isSameValue, keepValue, type State } from '../core/sources/state';
import type { RxStrategy } from '../core/strategy';
import { componentNameOf, componentOf } from '../shared/component-of';
import { ChangedViews } from './changed-views';
import { IdleViews } from './idle-views';
import { fillContext, type RxLetContext } from './let-context';
import { chooseTemplate, hasFailedRefresh, type LetInputs } from './let-inputs';
import { LetView } from './let-view';
import { markServerView, ServerView } from './server-view';

/** The binding of `*rxLet`. It shows a state by choosing a template and checking that view alone. */
export class LetBinding extends EffectBinding {
  readonly needsTick = true;
  override readonly makesViews = true;
  readonly view = new LetView();
  hasInitial = false;

  readonly #inputs: LetInputs;
  readonly #detector = inject(ChangeDetectorRef);
  /** The state that the view has been given. */
  #inView = UNSTARTED;
  /** Whether the view has to be given the state, and checked. */
  #isOutdated = false;
  /** Whether the source has changed since the last update. */
  #hasChanged = false;
  #serverView: ServerView | undefined;
  /** Present once it has been on the `'idle'` strategy. */
  #idleViews: IdleViews | undefined;
  /** The state that `rendered` is to be called for. */
  #unreported: State | undefined;

  /** @param inputs The directive. */
  constructor(inputs: LetInputs) {
    super(inject(Injector));
    this.#inputs = inputs;
  }

  override get detector(): ChangeDetectorRef {
    return this.#detector;
  }

  override get outer(): LetBinding | undefined {
    return this.#idleViews?.around(this.injector, this.#inputs.constructor as Type<LetInputs>);
  }

  override get nodes(): Node[] {
    return this.view.nodes;
  }

  override get showsWait(): boolean {
    const { rxLetKeep, rxLetSuspense } = this.#inputs;
    return this.hasInitial || !!rxLetSuspense || (!!rxLetKeep && !!this.state.emission);
  }

  override get showsFailure(): boolean {
    return !!this.#inputs.rxLetError;
  }

  describe(): string {
    return typeof ngDevMode === 'undefined' || ngDevMode
      ? `*rxLet in ${componentNameOf(this.detector)}`
      : '';
  }

  override setStrategy(strategy: RxStrategy | null | undefined): void {
    super.setStrategy(strategy);
    if (this.strategy === 'idle') this.#idleViews ??= this.app.injector.get(IdleViews);
  }

  override onChange(isValue: boolean): void {
    this.#hasChanged = true;
    super.onChange(isValue);
  }

  /** Has the view checked, though the source has not changed. */
  refresh(): void {
    this.#isOutdated = true;
    this.onChange(false);
  }

  /** An input other than the source has changed. */
  reconfigure(): void {
    this.#isOutdated = true;
    // A template of its own may have taken the binding from a boundary, or given it back.
    this.#hasChanged = true;
  }

  /** Angular is about to check the view around this one, and this one with it. */
  beforeCheck(): void {
    if (this.view.isSkipping) return;
    this.view.isIndependent = false;
    if (this.#hasChanged) untracked(() => this.update());
    if (this.#isOutdated) untracked(() => this.#updateView());
  }

  override destroy(): void {
    this.#serverView?.release();
    this.#unreported = undefined;
    this.#idleViews?.delete(this.#inputs, this);
    super.destroy();
  }

  protected override read(): State {
    const newest = super.read();
    const mayKeep = newest.status === 'pending' || newest.status === 'failed';
    return mayKeep && this.#inputs.rxLetKeep ? keepValue(this.state, newest) : newest;
  }

  protected override requestUpdate(): void {
    // As `async` does: specs rely on it to show their own changes to the host.
    if (this.app.isTesting) this.#detector.markForCheck();
    super.requestUpdate();
  }

  protected show(): void {
    const [{ status, emission, error }, before] = [this.state, this.#inView];
    this.#hasChanged = false;
    this.#isOutdated ||=
      before === UNSTARTED ||
      status !== before.status ||
      error !== before.error ||
      !isSameValue(emission, before.emission);
    if (status !== 'pending') this.#serverView?.release();
    else if (before === UNSTARTED)
      this.#serverView ??= ServerView.keep(this.view.container, () => this.refresh());
  }

  /** Angular's pass runs effects also in a view that it does not check. This view is then checked alone. */
  protected override afterPass(): void {
    if (!this.#isOutdated || this.isWaiting) return;
    const { view, app } = this;
    const component = componentOf(this.#detector);
    // A view that cannot be made fails the pass, as with `@if`, so a `@boundary` catches that.
    let needsHostCheck = this.#updateView();
    const unreported = this.#unreported;
    this.#unreported = undefined;
    // What a check throws is reported from here, so that the rest of the pass goes on.
    inZone(app, () => {
      if (needsHostCheck) view.check();
      else needsHostCheck = app.injector.get(ChangedViews).check(view, component);
      this.#unreported = unreported;
    });
    // Only a check of the whole component refreshes its decorator queries, or shows a boundary
    // that a pipe is no longer evaluated.
    if (!needsHostCheck && !this.boundary?.isWatchingIn(component)) return;
    if (this.strategy === 'idle') this.#idleViews!.noteChange(this);
    else this.#detector.markForCheck();
  }

  /** Gives the view the state, and tells whether views have come or gone by that. */
  #updateView(): boolean {
    const { view, state } = this;
    const inputs = this.#inputs;
    // A view that cannot be made is not tried again until there is news.
    this.#isOutdated = false;
    if (state === UNSTARTED || this.#serverView?.isShown) return false;
    const hasNewValue = !isSameValue(state.emission, this.#inView.emission);
    this.#inView = state;

    const template = chooseTemplate(state, this.hasInitial, view.body, inputs);
    const isNew = !view.shows(template);
    const context = isNew
      ? ({ retry: () => retry([this]) } as RxLetContext<unknown>)
      : view.context;
    if (context) fillContext(context, state, inputs.rxLetInitial);
    if (template !== view.body || !state.emission) this.#unreported = undefined;
    if (isNew) view.show(template, context!);
    const hasNewNote = view.showNote(hasFailedRefresh(state) ? inputs.rxLetError : undefined);

    if (template === view.body && state.emission && (hasNewValue || isNew))
      this.#callRendered(state);
    if (this.strategy === 'idle') this.#idleViews!.add(inputs, this);
    if (this.app.isServer) {
      const hasOutcome =
        !!state.emission || state.status === 'failed' || state.status === 'complete';
      markServerView(view.container, view.exists && hasOutcome);
    }
    return isNew || hasNewNote;
  }

  /** Calls `rendered` after Angular's tick, when the value is in the DOM and the app is free to change state. */
  #callRendered(state: State): void {
    if (!this.#inputs.rxLetRendered) return;
    this.#unreported = state;
    this.app.afterTick(() => {
      if (this.#unreported !== state) return;
      this.#unreported = undefined;
      this.#inputs.rxLetRendered?.(state.emission!.value as never);
    });
  }
}
