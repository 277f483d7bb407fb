import { ChangeDetectorRef, inject, untracked, type Injector } from '@angular/core';
import { componentNameOf, componentOf } from '../core/binding/component-of';
import { EffectDrivenBinding } from '../core/binding/effect-driven-binding';
import { retry } from '../core/binding/retry';
import { injectScope } from '../core/binding/scope';
import type { Status } from '../core/sources/state';
import { checkForChangedViews } from './changed-views';
import { IdleViews, type IdleView } from './idle-views';
import { emptyContext, type RxLetContext } from './let-context';
import { chooseTemplate, type LetInputs } from './let-inputs';
import { LetView } from './let-view';
import { RenderedCallback } from './rendered-callback';
import { markServerView, ServerView } from './server-view';

/**
 * How far the committed state has come: the view is `outdated`, then has it but is `unchecked`, and
 * then is `current`. A check of the view around takes these steps, or else `#checkAlone` does.
 */
type Progress = 'outdated' | 'unchecked' | 'current';

/** The binding of `*rxLet`. It shows a state by choosing a template and checking that view alone. */
export class LetBinding extends EffectDrivenBinding implements IdleView {
  override hasInitial = false;
  override readonly hasView = true;
  readonly view = new LetView();
  readonly parent: LetBinding | undefined;

  readonly #inputs: LetInputs;
  readonly #detector = inject(ChangeDetectorRef);
  readonly #idleViews = inject(IdleViews);
  #progress: Progress = 'current';
  #shownStatus: Status | undefined;
  #failure: unknown;
  #rendered: RenderedCallback | undefined;
  #serverView: ServerView | undefined;

  constructor(inputs: LetInputs, parent: LetBinding | undefined) {
    super(injectScope());
    this.#inputs = inputs;
    this.parent = parent;
  }

  override get detector(): ChangeDetectorRef {
    return this.#detector;
  }

  override showsWait(): boolean {
    return !!this.#inputs.rxLetSuspense || (this.keepsValue() && this.hasValue);
  }

  override keepsValue(): boolean {
    return !!this.#inputs.rxLetKeep;
  }

  override failureKind(): 'template' | null {
    return this.#inputs.rxLetError ? null : 'template';
  }

  override shownNodes(): Node[] {
    return this.view.nodes;
  }

  describe(): string {
    return typeof ngDevMode === 'undefined' || ngDevMode
      ? `*rxLet in ${componentNameOf(this.detector)}`
      : '';
  }

  protected injector(): Injector {
    return this.view.container.injector;
  }

  protected show(changed: boolean): void {
    const { status } = this;
    const failure = status === 'failed' ? this.feed!.failure : undefined;
    if (changed || status !== this.#shownStatus || failure !== this.#failure)
      this.#progress = 'outdated';
    this.#shownStatus = status;
    this.#failure = failure;
    if (changed) this.#callback()?.expect(true);

    if (status !== 'pending') this.#serverView?.release();
    else if (!this.started)
      this.#serverView = ServerView.keep(this.view.container, () => this.refresh());
  }

  /** Has the view brought up to date, though the source has no news. */
  refresh(): void {
    this.#progress = 'outdated';
    this.wake();
  }

  /** An input other than the source has changed. */
  reconfigure(): void {
    this.#progress = 'outdated';
    // A template of its own may have taken the binding from a boundary, or given it back.
    const { status } = this.feed!;
    if (status === 'pending' || status === 'failed') this.wake();
  }

  markHost(): void {
    this.#detector.markForCheck();
  }

  // When Angular checks the view around this one.

  beforeCheck(): void {
    if (this.view.isSkipping) return;
    this.catchUp();
    this.view.noteParentCheck();
    if (this.#progress === 'outdated') untracked(() => this.#updateView());
  }

  afterCheck(): void {
    if (this.#progress !== 'unchecked' || this.view.isSkipping) return;
    this.#progress = 'current';
    this.#rendered?.onChecked();
  }

  // When it does not.

  /** Angular's pass goes by a view that needs no check, and runs its effects. */
  protected override afterEffect(): void {
    // Unless the view around is being checked, and has got as far as `beforeCheck`.
    if (this.#progress === 'outdated') this.#checkAlone();
  }

  /** In a flood, a check after the tick saves Angular's walk to each effect. */
  override render(): boolean {
    // With zone.js, each entry into the zone would end in a tick.
    if (!this.scheduler.app.hasZone || this.strategy === 'idle') return super.render();
    const hasNews = super.render();
    if (hasNews) this.requestPass();
    return hasNews;
  }

  afterTick(): boolean {
    const needsCheck = this.#progress === 'outdated' && !this.isDestroyed;
    return (
      needsCheck && (!this.scheduler.app.hasZone || this.strategy === 'idle') && this.#checkAlone()
    );
  }

  /** Checks this view and no other, and tells whether its component needs a check too. */
  #checkAlone(): boolean {
    const { view } = this;
    let needsHostCheck = false;
    // What a view throws is reported from here, so that the rest of Angular's pass goes on.
    this.scheduler.app.inZone(() => {
      const isNew = this.#updateView();
      this.#progress = 'current';
      const component = componentOf(this.#detector);
      if (isNew) view.check();
      needsHostCheck = isNew || checkForChangedViews(view, component, this.scheduler);
      // A boundary learns that a pipe is no longer evaluated only from a check of the whole component.
      needsHostCheck ||= !!this.boundaries?.watchesPipeOf(component);
      this.#rendered?.onChecked();
    });
    // Only a check of the component that declares a decorator query refreshes it.
    if (!needsHostCheck) return false;
    if (this.strategy === 'idle') this.#idleViews.noteChange(this);
    else this.markHost();
    return true;
  }

  override destroy(): void {
    this.#serverView?.release();
    this.#rendered?.expect(false);
    this.#idleViews.forget(this);
    super.destroy();
  }

  /** Tells whether the view is another one now. */
  #updateView(): boolean {
    const { view } = this;
    // One that cannot be made is not tried again until there is news.
    this.#progress = 'current';
    if (this.#serverView?.isShown) return false;
    const template = chooseTemplate(this, view.body, this.#inputs);
    const showsValue = template === view.body && this.hasValue;
    const isNew = !view.shows(template);
    if (!showsValue || isNew) this.#callback()?.expect(showsValue);
    if (this.strategy === 'idle') this.#idleViews.add(this);
    if (isNew) view.show(template, this.#fill(emptyContext(() => retry([this]))));
    else if (view.context) this.#fill(view.context);
    this.#progress = 'unchecked';
    if (this.scheduler.app.isServer) {
      const hasOutcome = this.hasValue || this.status === 'failed' || this.status === 'complete';
      markServerView(view.container, view.exists && hasOutcome);
    }
    return isNew;
  }

  #callback(): RenderedCallback | undefined {
    if (!this.#inputs.rxLetRendered) return this.#rendered;
    const call = (): void => this.#inputs.rxLetRendered?.(this.value as never);
    return (this.#rendered ??= new RenderedCallback(this.scheduler, call));
  }

  /** Writes the committed state into a context. A flood reuses one, as copying a new one is slow. */
  #fill(context: RxLetContext<unknown>): RxLetContext<unknown> {
    context.$implicit = context.rxLet = this.hasValue ? this.value : this.#inputs.rxLetInitial;
    context.suspense = this.status === 'pending';
    context.failed = this.status === 'failed';
    context.error = this.#failure;
    context.complete = this.status === 'complete';
    return context;
  }
}
