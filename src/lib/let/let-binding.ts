import { ChangeDetectorRef, inject, untracked, type Injector } from '@angular/core';
import { componentOf } from '../core/binding/component-of';
import { EffectDrivenBinding } from '../core/binding/effect-driven-binding';
import { retry } from '../core/binding/retry';
import { injectScope } from '../core/binding/scope';
import type { Status } from '../core/sources/state';
import { emptyContext, type RxLetContext } from './let-context';
import { chooseTemplate, type LetInputs } from './let-inputs';
import { LetView } from './let-view';
import { QueryRefresher, type LocalView } from './query-refresher';
import { RenderedCallback } from './rendered-callback';
import { markServerView, ServerView } from './server-view';

/**
 * How far the committed state has come: the view is `outdated`, then has it but is `unchecked`, and
 * then is `current`. Angular's pass takes these steps if it comes by, and otherwise `render` does.
 */
type Progress = 'outdated' | 'unchecked' | 'current';

/** The binding of `*rxLet`. It shows a state by choosing a template and checking that view alone. */
export class LetBinding extends EffectDrivenBinding implements LocalView {
  override readonly detector = inject(ChangeDetectorRef);
  override hasInitial = false;
  readonly view = new LetView();
  readonly parent: LetBinding | undefined;

  readonly #inputs: LetInputs;
  readonly #queries = inject(QueryRefresher);
  #progress: Progress = 'current';
  #shownStatus: Status | undefined;
  #failure: unknown;
  #rendered: RenderedCallback | undefined;
  #serverView: ServerView | undefined;
  /** What making a view threw in our own render, on its way into a check. */
  #thrown: { error: unknown } | undefined;

  constructor(inputs: LetInputs, parent: LetBinding | undefined) {
    super(injectScope());
    this.#inputs = inputs;
    this.parent = parent;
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
      ? `*rxLet in ${componentOf(this.detector).constructor.name}`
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

  // In Angular's pass.

  mark(): void {
    if (this.isUnfinished()) this.detector.markForCheck();
  }

  /** The view around this one is being checked, and this one is about to be. */
  beforeCheck(): void {
    if (this.view.isSkipping) return;
    const thrown = this.#thrown;
    this.#thrown = undefined;
    if (thrown) throw thrown.error;
    this.catchUp();
    this.view.noteParentCheck();
    if (this.#progress === 'outdated') untracked(() => this.#updateView());
  }

  /** The check has gone through. One that another view cuts short leaves this one to `render`. */
  afterCheck(): void {
    if (this.#progress !== 'unchecked' || this.view.isSkipping) return;
    this.#progress = 'current';
    this.#rendered?.onChecked();
  }

  // In a check of its own.

  isUnfinished(): boolean {
    return this.#progress !== 'current' && !this.isDestroyed;
  }

  render(): void {
    if (!this.isUnfinished()) return;
    try {
      if (this.#progress === 'outdated') this.#updateView();
    } catch (error) {
      // Thrown from a check, the error finds a `@boundary` as it would in any other view.
      this.#thrown = { error };
      return this.detector.detectChanges();
    }
    this.#progress = 'current';
    this.#queries.check(this);
    this.#rendered?.onChecked();
  }

  protected override afterPoll(): void {
    this.render();
  }

  override destroy(): void {
    this.#serverView?.release();
    this.#rendered?.expect(false);
    this.#queries.forget(this);
    super.destroy();
  }

  #updateView(): void {
    const { view } = this;
    // One that cannot be made is not tried again until there is news.
    this.#progress = 'current';
    if (this.#serverView?.isStanding) return;
    const template = chooseTemplate(this, view.body, this.#inputs);
    const showsValue = template === view.body && this.hasValue;
    if (!showsValue || !view.shows(template)) this.#callback()?.expect(showsValue);
    if (this.strategy === 'idle') this.#queries.heavy.add(this);
    if (!view.shows(template)) view.show(template, this.#fill(emptyContext(() => retry([this]))));
    else if (view.context) this.#fill(view.context);
    this.#progress = 'unchecked';
    if (this.scheduler.server) {
      const hasOutcome = this.hasValue || this.status === 'failed' || this.status === 'complete';
      markServerView(view.container, view.exists && hasOutcome);
    }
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
