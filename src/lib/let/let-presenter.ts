import { ChangeDetectorRef, inject, Injectable, untracked, type Injector } from '@angular/core';
import { UNSTARTED } from '../core/binding/binding';
import { componentNameOf, componentOf } from '../core/binding/component-of';
import { EffectPresenter } from '../core/binding/effect-presenter';
import { retry } from '../core/binding/retry';
import { injectScope } from '../core/binding/scope';
import { ChangedViews } from './changed-views';
import { IdleViews } from './idle-views';
import { emptyContext, fillContext } from './let-context';
import { chooseTemplate, hasFailedRefresh, type LetInputs } from './let-inputs';
import { LetView } from './let-view';
import { RenderedCallback } from './rendered-callback';
import { markServerView, ServerView } from './server-view';

/**
 * How far the committed state has come: the view is `outdated`, then has it but is `unchecked`, and
 * then is `current`. A check of the view around takes these steps, or else `afterEffect` does.
 */
type Progress = 'outdated' | 'unchecked' | 'current';

/** The presenter of `*rxLet`. It shows a state by choosing a template and checking that view alone. */
@Injectable()
export class LetPresenter extends EffectPresenter {
  /** The directive, which sets this as it is made. */
  inputs!: LetInputs;
  hasInitial = false;
  readonly view = new LetView();

  readonly #detector = inject(ChangeDetectorRef);
  readonly #changedViews = inject(ChangedViews);
  readonly #idleViews = inject(IdleViews);
  #progress: Progress = 'current';
  #shown = this.binding.state;
  #rendered: RenderedCallback | undefined;
  #serverView: ServerView | undefined;

  constructor() {
    super('view', injectScope());
  }

  get injector(): Injector {
    return this.view.container.injector;
  }

  override get detector(): ChangeDetectorRef {
    return this.#detector;
  }

  get nodes(): Node[] {
    return this.view.nodes;
  }

  get showsWait(): boolean {
    const keepsOne = this.keepsValue && this.binding.state.hasValue;
    return this.hasInitial || !!this.inputs.rxLetSuspense || keepsOne;
  }

  get showsFailure(): boolean {
    return !!this.inputs.rxLetError;
  }

  get keepsValue(): boolean {
    return !!this.inputs.rxLetKeep;
  }

  describe(): string {
    return typeof ngDevMode === 'undefined' || ngDevMode
      ? `*rxLet in ${componentNameOf(this.detector)}`
      : '';
  }

  show(hasChangedValue: boolean): void {
    const { state } = this.binding;
    const before = this.#shown;
    this.#shown = state;
    if (hasChangedValue || state.status !== before.status || state.failure !== before.failure)
      this.#progress = 'outdated';
    if (hasChangedValue) this.#callback()?.expect(true);

    if (state.status !== 'pending') this.#serverView?.release();
    else if (before === UNSTARTED)
      this.#serverView = ServerView.keep(this.view.container, () => this.refresh());
  }

  /** Has the view brought up to date, though the source has no news. */
  refresh(): void {
    this.#progress = 'outdated';
    this.binding.wake();
  }

  /** An input other than the source has changed. */
  reconfigure(): void {
    this.#progress = 'outdated';
    // A template of its own may have taken the binding from a boundary, or given it back.
    const { status } = this.binding.feed!;
    if (status === 'pending' || status === 'failed') this.binding.wake();
  }

  /** Angular is about to check the view around this one, and this one with it. */
  beforeCheck(): void {
    if (this.view.isSkipping) return;
    this.binding.catchUp();
    this.view.noteParentCheck();
    if (this.#progress === 'outdated') untracked(() => this.#updateView());
  }

  afterCheck(): void {
    if (this.#progress !== 'unchecked' || this.view.isSkipping) return;
    this.#progress = 'current';
    this.#rendered?.onChecked();
  }

  override destroy(): void {
    this.#serverView?.release();
    this.#rendered?.expect(false);
    this.#idleViews.forget(this);
    super.destroy();
  }

  /**
   * Angular's pass runs effects also in a view that it does not check. If `beforeCheck` has not
   * updated this view, it is checked alone.
   */
  protected override afterEffect(): void {
    if (this.#progress !== 'outdated') return;
    const { view, binding } = this;
    const component = componentOf(this.#detector);
    // A view that cannot be made fails the pass, as with `@if`, so a `@boundary` catches that.
    let needsHostCheck = this.#updateView();
    this.#progress = 'current';
    // What a check throws is reported from here, so that the rest of the pass goes on.
    binding.scheduler.app.inZone(() => {
      if (needsHostCheck) view.check();
      else needsHostCheck = this.#changedViews.check(view, component);
      this.#rendered?.onChecked();
    });
    // Only a check of the whole component refreshes its decorator queries, or shows a boundary
    // that a pipe is no longer evaluated.
    if (!needsHostCheck && !binding.boundaries?.watchesPipeOf(component)) return;
    if (binding.strategy === 'idle') this.#idleViews.noteChange(this);
    else this.#detector.markForCheck();
  }

  /** Tells whether the view is another one now. */
  #updateView(): boolean {
    const { view, binding, inputs } = this;
    const { state } = binding;
    // One that cannot be made is not tried again until there is news.
    this.#progress = 'current';
    if (this.#serverView?.isShown) return false;
    const template = chooseTemplate(state, this.hasInitial, view.body, inputs);
    const showsValue = template === view.body && state.hasValue;
    const isNew = !view.shows(template);
    if (!showsValue || isNew) this.#callback()?.expect(showsValue);
    if (binding.strategy === 'idle') this.#idleViews.add(this);
    const context = isNew ? emptyContext(() => retry([binding])) : view.context;
    if (context) fillContext(context, state, inputs.rxLetInitial);
    if (isNew) view.show(template, context!);
    const hasNewNote = view.showNote(hasFailedRefresh(state) ? inputs.rxLetError : undefined);
    this.#progress = 'unchecked';
    if (binding.scheduler.app.isServer) {
      const hasOutcome = state.hasValue || state.status === 'failed' || state.status === 'complete';
      markServerView(view.container, view.exists && hasOutcome);
    }
    return isNew || hasNewNote;
  }

  #callback(): RenderedCallback | undefined {
    const { inputs, binding } = this;
    if (!inputs.rxLetRendered) return this.#rendered;
    const call = (): void => inputs.rxLetRendered?.(binding.state.value as never);
    return (this.#rendered ??= new RenderedCallback(binding.scheduler, call));
  }
}
