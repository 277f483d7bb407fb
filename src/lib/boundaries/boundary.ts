import {
  ChangeDetectorRef,
  ElementRef,
  inject,
  Injector,
  Renderer2,
  untracked,
} from '@angular/core';
import { App } from '../core/app/app';
import { PassEffect } from '../core/app/pass-effect';
import type { Member } from './member';
import { assertElement } from '../shared/host-node';
import { AfterRender } from './after-render';
import type { PageChanges } from './counting/page-changes';
import { PageWatch, type WatchedBoundary } from './counting/page-watch';
import type { FallbackContent, FallbackView } from './fallback-view';
import { hideUnderPolicy } from './server-style';
import { HostHider, type HidingBoundary } from './hiding/host-hider';

/**
 * What `rxSuspense` and `rxErrorLight` share: bindings report to a boundary one at a time, and it
 * changes the page when Angular has checked its host's view, when all have reported.
 */
export abstract class BaseBoundary implements WatchedBoundary, HidingBoundary {
  isDestroyed = false;
  protected readonly app = inject(App);
  readonly host = inject<ElementRef<HTMLElement>>(ElementRef).nativeElement;
  readonly injector = inject(Injector);
  protected readonly hider: HostHider;
  protected abstract readonly fallback: FallbackView;
  /** Whether the host's view has been checked once. Until then the inputs may be missing. */
  protected ready = false;
  /** Whether the inspector has it show its fallback or light. */
  declare protected isForced?: boolean;
  readonly #watch = inject(PageWatch);
  readonly #renderer = inject(Renderer2);
  readonly #hostDetector = inject(ChangeDetectorRef);
  /** Angular forgets a mark that is made while it checks views, unless an effect makes it. */
  readonly #pass = new PassEffect(this.injector, () =>
    untracked(() => {
      if (this.#dirty && this.#mayRender) this.hider.allowFocus();
      if (this.#dirty || this.#fallbackChanged) this.#hostDetector.markForCheck();
      this.#fallbackChanged = false;
    }),
  );
  readonly #afterRender = inject(AfterRender);
  #hiddenByApp: WeakSet<Member> | undefined;
  /** Whether what was last read of its bindings' styles still holds. */
  #isPageUnchanged = false;
  #dirty = true;
  #mayRender = true;
  #fallbackChanged = false;

  constructor(selector: string) {
    if (typeof ngDevMode === 'undefined' || ngDevMode) assertElement(this.host, selector);
    this.hider = inject(HostHider);
  }

  /** Brings the signals, the host and the fallback view up to date. */
  protected abstract settle(): void;

  /** Whether it has bindings that wait or have failed, on the page or not. */
  protected abstract isCounting(): boolean;

  /** Invalidates it if other bindings are on the page than when it last settled. */
  protected abstract review(): void;

  recount(changes: PageChanges): void {
    this.#isPageUnchanged = !changes.affects(this.host);
    if (!this.#isPageUnchanged) this.hider.refit();
    this.review();
    this.#isPageUnchanged = false;
  }

  fallbackNodes(): Node[] {
    return this.fallback.nodes;
  }

  /**
   * Something has changed that `settle` reads.
   *
   * @param mayRender Whether hidden content may render by it. Preparing for that restyles all the content.
   */
  invalidate(mayRender = true): void {
    this.#mayRender ||= mayRender;
    if (this.isDestroyed || this.#dirty) return;
    this.#dirty = true;
    this.#pass.request();
  }

  /** The host's view has been checked, so the page can change in this same pass. */
  afterCheck(): void {
    this.ready = true;
    if (this.#dirty) untracked(() => this.#update());
  }

  destroy(): void {
    this.isDestroyed = true;
    this.#watch.setCounting(this, false);
    if (typeof ngDevMode === 'undefined' || ngDevMode) this.app.inspector?.removePart(this);
    this.#pass.destroy();
  }

  protected isOnPage(member: Member): boolean {
    const { host } = this;
    if (!member.isOnPageWith(host)) return false;
    return (
      this.app.isServer ||
      !!this.#hiddenByApp?.has(member) ||
      member.node.isDisplayedIn(host, this.#isPageUnchanged)
    );
  }

  /**
   * The boundary is about to turn on for these bindings, or with none, off. An app may hide them for
   * that very reason, as with `[hidden]="light.on()"`, and then they must go on counting.
   */
  protected noteCauses(members: Member[]): void {
    const hidden = (this.#hiddenByApp = new WeakSet(members));
    if (!members.length || this.app.isServer) return;
    this.#afterRender.queue(() => {
      for (const each of members) if (each.node.isDisplayedIn(this.host)) hidden.delete(each);
    }, 'last');
  }

  protected showFallback(content: FallbackContent): void {
    if (!this.fallback.show(content)) return;
    // The template may be declared in any component above, and a query there may look into it.
    this.#fallbackChanged = true;
    this.#pass.request();
  }

  protected setAttribute(name: string, value: string | null): void {
    if (value === null) this.#renderer.removeAttribute(this.host, name);
    else this.#renderer.setAttribute(this.host, name, value);
  }

  #update(): void {
    this.#dirty = this.#mayRender = false;
    this.settle();
    if (this.app.isServer) hideUnderPolicy(this.host, this.injector);
    this.#watch.setCounting(this, this.isCounting());
    this.fallback.check();
  }
}
