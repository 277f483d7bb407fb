import { ChangeDetectorRef, ElementRef, inject, Renderer2, untracked } from '@angular/core';
import { Scheduler } from '../core/scheduling/scheduler';
import { LAST, type Task } from '../core/scheduling/task';
import type { Binding } from '../core/binding/binding';
import { assertElement } from '../core/binding/host-node';
import { PageWatch, type Counter } from './counting/page-watch';
import { HostVeil, type Asker } from './hiding/host-veil';
import type { SideContent, SideView } from './side-view';

/**
 * What `rxSuspense` and `rxErrorLight` share: bindings report to a boundary one at a time, and it
 * changes the page only after the pass or frame in which they did, when all have had their say.
 */
export abstract class Boundary implements Task, Counter, Asker {
  readonly order = LAST;
  protected readonly scheduler = inject(Scheduler);
  protected readonly host = inject<ElementRef<HTMLElement>>(ElementRef).nativeElement;
  protected readonly veil: HostVeil;
  protected abstract readonly side: SideView;
  /** Set by `settle` when it has changed a signal that templates may read. */
  protected signalled = false;
  /** Whether the host's view has been checked once. Until then the inputs may be missing. */
  protected ready = false;
  /** Whether the inspector has it show its fallback or light. */
  declare protected isForced?: boolean;
  readonly #watch = inject(PageWatch);
  readonly #renderer = inject(Renderer2);
  readonly #hostDetector = inject(ChangeDetectorRef);
  #dirty = true;
  #destroyed = false;
  #sideChanged = false;

  constructor(selector: string) {
    if (typeof ngDevMode === 'undefined' || ngDevMode) assertElement(this.host, selector);
    this.veil = inject(HostVeil);
  }

  /** Brings the signals, the host and the side view up to date. */
  protected abstract settle(): void;

  /** Whether it has bindings that wait or have failed, on the page or not. */
  protected abstract isCounting(): boolean;

  abstract recount(): void;

  standIns(): Node[] {
    return this.side.nodes;
  }

  /** Something has changed that `settle` reads. */
  invalidate(): void {
    if (this.#destroyed) return;
    this.#dirty = true;
    if (this.ready) this.scheduler.schedule(this, 'immediate');
  }

  /** The host's view has been checked, so the page can change in this same pass. */
  afterCheck(): void {
    this.ready = true;
    this.scheduler.angular.watch.noteHook();
    // In our own frame, other views may be about to be checked.
    if (this.#dirty && !this.scheduler.isRendering) untracked(() => this.#update());
    if (this.isUnfinished()) this.scheduler.schedule(this, 'immediate');
  }

  isUnfinished(): boolean {
    return this.#dirty || this.#sideChanged;
  }

  /** The check of the host's view settles the boundary, and refreshes the queries above it. */
  mark(): void {
    if (this.isUnfinished()) this.#hostDetector.markForCheck();
    this.#sideChanged = false;
  }

  finish(): void {
    if (this.#destroyed) return;
    if (this.#dirty) this.#update();
    // The template may be declared in any component above, and a query there may look into it.
    if (this.#sideChanged) this.#hostDetector.markForCheck();
    this.#sideChanged = false;
    if (this.signalled) this.scheduler.angular.requestTick();
    this.signalled = false;
  }

  destroy(): void {
    this.#destroyed = true;
    this.#watch.setCounting(this, false);
    if (typeof ngDevMode === 'undefined' || ngDevMode) this.scheduler.inspector?.removePart(this);
    this.scheduler.drop(this);
  }

  protected isOnPage(binding: Binding): boolean {
    return binding.boundaries!.isOnPageWith(this.host);
  }

  protected showSide(content: SideContent): void {
    if (this.side.show(content)) this.#sideChanged = true;
  }

  protected setAttribute(name: string, value: string | null): void {
    if (value === null) this.#renderer.removeAttribute(this.host, name);
    else this.#renderer.setAttribute(this.host, name, value);
  }

  #update(): void {
    this.#dirty = false;
    this.settle();
    this.#watch.setCounting(this, this.isCounting());
    this.side.check();
  }
}
