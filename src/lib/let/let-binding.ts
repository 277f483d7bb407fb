import {
  ChangeDetectorRef,
  inject,
  TemplateRef,
  ViewContainerRef,
  type EmbeddedViewRef,
  type Injector,
} from '@angular/core';
import { LAST } from '../core/scheduling/task';
import { COMPLETE, FAILED, PENDING, VALUE } from '../core/sources/state';
import { componentOf } from '../core/binding/component-of';
import { EffectDrivenBinding } from '../core/binding/effect-driven-binding';
import type { RxLetContext } from './let-context';
import { QueryRefresher, type LocalView } from './query-refresher';
import { retry } from '../core/binding/retry';
import { injectScope } from '../core/binding/scope';
import { keepServerView, markServerView } from './server-view';

type Template = TemplateRef<unknown> | null | undefined;

/** The inputs of `*rxLet`, which the binding reads as it needs them. */
export interface LetInputs {
  rxLetSuspense: Template;
  rxLetError: Template;
  rxLetEmpty: Template;
  rxLetComplete: Template;
  rxLetInitial: unknown;
  rxLetKeep: boolean | undefined;
  rxLetRendered: ((value: never) => void) | null | undefined;
}

/** The binding of `*rxLet`. It shows a state by choosing a template and checking that view alone. */
export class LetBinding extends EffectDrivenBinding implements LocalView {
  readonly detector = inject(ChangeDetectorRef);
  private view: EmbeddedViewRef<RxLetContext<unknown>> | undefined;
  override hasInitial = false;
  private error: unknown;

  private readonly body = inject<TemplateRef<unknown>>(TemplateRef);
  private readonly container = inject(ViewContainerRef);
  private readonly queries = inject(QueryRefresher);
  private template: Template;
  /** Whether the view has yet to be checked with the shown state. */
  private stale = false;
  /** Whether the view's last check was its own, so that it follows its signals by itself. */
  private independent = false;
  private skipping = false;
  /** Whether `rendered` has yet to hear of the shown value. */
  private unannounced = false;
  /** Set while the server's view stands in for a value that the client still waits for. */
  private endHydration: (() => void) | undefined;
  /** What making a view threw in our frame, on its way into a check. */
  private thrown: { error: unknown } | undefined;

  constructor(
    private readonly inputs: LetInputs,
    readonly parent: LetBinding | undefined,
  ) {
    super(injectScope());
  }

  override showsWait(): boolean {
    const { rxLetSuspense, rxLetKeep } = this.inputs;
    return !!(rxLetSuspense || (rxLetKeep && this.state & VALUE));
  }

  override keeps(): boolean | undefined {
    return this.inputs.rxLetKeep || super.keeps();
  }

  override failureKind(): 'template' | null {
    return this.inputs.rxLetError ? null : 'template';
  }

  describe(): string {
    return typeof ngDevMode === 'undefined' || ngDevMode
      ? `*rxLet in ${componentOf(this.detector).constructor.name}`
      : '';
  }

  protected injector(): Injector {
    return this.container.injector;
  }

  /** An input other than the source has changed. */
  reconfigure(): void {
    this.update(false);
    // A template of its own may have taken the binding from a boundary, or given it back.
    if (this.feed!.state & (PENDING | FAILED)) this.onState();
  }

  /** The view around this one is being checked, and this one will be with it. */
  onParentCheck(): void {
    if (this.skipping) return;
    const { thrown } = this;
    this.thrown = undefined;
    this.stale = this.independent = false;
    if (thrown) throw thrown.error;
    if (this.unannounced) this.announceSoon();
  }

  /** A component that is checked without a view forgets the signals that it followed for it. */
  skipChecks(skip: boolean): void {
    if (!skip) {
      if (this.skipping) this.view?.reattach();
      this.skipping = false;
    } else if (this.view && (this.independent || this.strategy === 'idle')) {
      this.skipping = true;
      this.view.detach();
      if (this.independent) return;
      this.stale = true;
      this.onState();
    }
  }

  protected show(changed: boolean, before: number): void {
    const error = this.state & FAILED ? this.feed!.failure : undefined;
    if (!changed && this.state === before && error === this.error && this.started) return;
    this.error = error;
    this.update(changed);
  }

  private update(changed: boolean): void {
    if (this.awaitsHydration()) return;
    const { state } = this;
    const template = this.chooseTemplate();
    const value = state & VALUE ? this.value : this.inputs.rxLetInitial;
    // A view that leaves keeps its context, so it shows its content while it animates away.
    const stays = template === this.template;
    const context = (stays && this.view?.context) || this.createContext();
    context.$implicit = context.rxLet = value;
    context.suspense = !!(state & PENDING);
    context.failed = !!(state & FAILED);
    context.error = this.error;
    context.complete = !!(state & COMPLETE);

    const showsValue = template === this.body && !!(state & VALUE);
    this.unannounced =
      showsValue && !!this.inputs.rxLetRendered && (changed || !stays || this.unannounced);
    this.stale = true;
    if (!stays) this.replaceView(template, context);
    if (this.scope.scheduler.server)
      markServerView(this.container, !!(this.view && state & ~PENDING));
  }

  render(): void {
    if (!this.stale || !this.feed) return;
    this.stale = false;
    // Thrown from a check, the error finds a `@boundary` as it would in any other view.
    if (this.thrown) return this.detector.detectChanges();
    this.queries.note(this);
    const { unannounced } = this;
    this.unannounced = false;
    this.independent = true;
    try {
      this.view?.detectChanges();
    } catch (error) {
      if (!this.isOvertaken()) throw error;
    }
    this.unannounced = unannounced;
  }

  finish(): void {
    if (!this.unannounced || this.stale || !this.feed) return;
    this.unannounced = false;
    this.inputs.rxLetRendered?.(this.value as never);
  }

  protected override afterPoll(): void {
    this.render();
    if (this.unannounced) this.announceSoon();
  }

  override destroy(): void {
    this.endHydration?.();
    this.queries.forget(this);
    super.destroy();
  }

  /** Whether an `@if` around us was about to remove the view, which explains why it threw. */
  private isOvertaken(): boolean {
    try {
      this.detector.detectChanges();
    } catch {
      // The view is still there, and its error is about to be reported.
    }
    return !this.feed;
  }

  private chooseTemplate(): Template {
    const { state, inputs } = this;
    if (state & FAILED && inputs.rxLetError) return inputs.rxLetError;
    if (state === COMPLETE && inputs.rxLetEmpty) return inputs.rxLetEmpty;
    if (state & COMPLETE && inputs.rxLetComplete) return inputs.rxLetComplete;
    if (state & VALUE || this.hasInitial) return this.body;
    return (state & PENDING && inputs.rxLetSuspense) || undefined;
  }

  private createContext(): RxLetContext<unknown> {
    return {
      $implicit: undefined,
      rxLet: undefined,
      suspense: false,
      failed: false,
      error: undefined,
      complete: false,
      retry: () => retry([this]),
    };
  }

  private replaceView(template: Template, context: RxLetContext<unknown>): void {
    this.view = this.template = undefined;
    if (this.strategy === 'idle') this.queries.heavy.add(this);
    try {
      this.container.clear();
      if (!template) return;
      this.view = this.container.createEmbeddedView(
        template as TemplateRef<never>,
        context as never,
      );
      this.template = template;
    } catch (error) {
      this.unannounced = false;
      this.thrown = { error };
    }
  }

  /** Calls `rendered` once Angular's pass is over, when it is free to change state. */
  private announceSoon(): void {
    this.scope.scheduler.schedule({ order: LAST, finish: () => this.finish() }, 'immediate');
  }

  /** Any view made while pending would displace the one that the server sent for the value. */
  private awaitsHydration(): boolean {
    if (this.state !== PENDING) {
      this.endHydration?.();
      this.endHydration = undefined;
    } else if (!this.started) {
      this.endHydration = keepServerView(this.container, () => {
        this.endHydration = undefined;
        this.update(false);
        this.render();
      });
    }
    return !!this.endHydration;
  }
}
