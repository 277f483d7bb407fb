import { ElementRef, inject, Injectable, type OnDestroy } from '@angular/core';
import type { Binding } from '../core/binding/binding';
import { Scheduler } from '../core/scheduling/scheduler';
import { toggle } from '../core/scheduling/toggle';
import { Backlog } from './backlog';
import type { Budget } from './budget';
import { Pacer } from './pacer';
import { DISPLAY_FRAME, NULL_GAP, Rate, show, turnsNull, wake } from './turns';

/** Milliseconds with no value, after which a region's streams have come to rest. */
const REST = 400;
/** Values that come together to a region at rest take the usual path, if they are no more than these. */
const FEW = 20;

/** The behaviour of `rxPace`: what waits below one element, and when it has a turn. */
@Injectable()
export class Region implements OnDestroy {
  readonly host = inject<ElementRef<Element>>(ElementRef).nativeElement;
  readonly #scheduler = inject(Scheduler);
  readonly #pacer = inject(Pacer);
  readonly #backlog = new Backlog(this.host.ownerDocument, () => this.catchUp());
  #rate = new Rate(this.#scheduler.config.maxFps ?? Infinity);
  #state: 'resting' | 'live' | 'destroyed' = 'resting';
  /** The bindings that have ended a rest, with their nodes, until the microtask after that. */
  #firsts: Map<Binding, Node | undefined> | undefined;
  /** Whether a value has come since the last turn. */
  #hasNews = false;
  #lastTurn = 0;
  /** Whether one of the waiting values may close an `@if`. */
  isClosing = false;
  #lastClosing = -Infinity;
  #closingIn = -1;
  /** Rows that are sorted anew can change places with no shift that a sample would find. */
  readonly #observeMoves = toggle(() => {
    const observer = new MutationObserver((records) => {
      const hasElement = ({ addedNodes }: MutationRecord): boolean =>
        addedNodes[0] instanceof Element;
      this.#backlog.isShifted ||= records.some(hasElement);
    });
    observer.observe(this.host, { childList: true, subtree: true });
    return () => observer.disconnect();
  });

  constructor() {
    if (typeof ngDevMode === 'undefined' || ngDevMode) {
      this.#scheduler.inspector?.addPart(this, {
        selector: 'rxPace',
        host: this.host,
        state: () => (this.#state === 'live' ? `${this.#backlog.size} behind` : 'at rest'),
        causes: () => [],
      });
    }
  }

  /** The earliest time for its next turn. With nothing new, that is when it would come to rest. */
  get next(): number {
    return Math.max(this.#rate.next, this.#hasNews ? 0 : this.restsAt);
  }

  get restsAt(): number {
    return this.#hasNews ? Infinity : this.#lastTurn + REST;
  }

  setRate(perSecond = Infinity): void {
    this.#rate = new Rate(Math.min(perSecond, this.#scheduler.config.maxFps ?? Infinity));
    if (this.#state === 'live') this.#pacer.replan();
  }

  defers(binding: Binding, node: Node | undefined): boolean {
    if (this.#state === 'destroyed' || !this.#pacer.canMeasure) return false;
    if (binding.isUrgent) return false;
    if (this.#state === 'resting') this.#begin();
    if (this.#firsts && this.#firsts.size < FEW) {
      this.#firsts.set(binding, node);
      return false;
    }
    this.#takeFirstsBack();
    this.#backlog.add(binding, node);
    if (turnsNull(binding)) this.#close(binding);
    if (this.#hasNews) return true;
    this.#hasNews = true;
    this.#pacer.replan();
    return true;
  }

  forget(binding: Binding): void {
    this.#backlog.delete(binding);
  }

  /** Takes out what a paced frame is to show, if this region's rate gives it a turn. */
  takeTurn(now: number, budget: Budget): Binding[] {
    if (!this.#hasNews || !this.#rate.isDue(now)) return [];
    const backlog = this.#backlog;
    const seen = backlog.takeSeen(now, 'frame');
    const quota = budget.quota(
      backlog.size,
      now - this.#lastTurn,
      this.#rate.period < DISPLAY_FRAME,
    );
    this.#rate.take(now);
    this.#hasNews = this.isClosing = false;
    this.#lastTurn = now;
    return [...seen, ...backlog.takeUnseen(now, quota)];
  }

  /** Shows at once what a scroll or a resize has brought near. */
  catchUp(hasResized = false): void {
    this.#backlog.isShifted ||= hasResized;
    show(this.#scheduler, this.#backlog.takeSeen(performance.now(), 'move'));
  }

  /** Takes out all that waits, and rests. */
  takeAll(): Binding[] {
    if (this.#state === 'live') this.#state = 'resting';
    this.#hasNews = false;
    this.isClosing = false;
    this.#observeMoves(false);
    this.#pacer.leave(this);
    return this.#backlog.takeAll();
  }

  ngOnDestroy(): void {
    // A template from here that is shown elsewhere may live on.
    wake(this.takeAll());
    this.#state = 'destroyed';
    if (typeof ngDevMode === 'undefined' || ngDevMode) this.#scheduler.inspector?.removePart(this);
  }

  #begin(): void {
    const now = performance.now();
    this.#state = 'live';
    this.#lastTurn = now;
    if (this.#rate.isDue(now)) this.#firsts = new Map();
    this.#scheduler.app.outside(() => {
      queueMicrotask(() => {
        if (this.#firsts) this.#rate.take(now);
        this.#firsts = undefined;
      });
      this.#observeMoves(true);
    });
    this.#pacer.join(this);
  }

  /** They have turned out to be part of a burst, which may have their guards. */
  #takeFirstsBack(): void {
    const firsts = this.#firsts;
    this.#firsts = undefined;
    firsts?.forEach((node, binding) => {
      binding.putOff();
      if (binding.isDeferred) this.#backlog.add(binding, node);
    });
  }

  /** Sends a value that has turned null ahead of its turn, with the bindings around it. */
  #close(binding: Binding): void {
    const [now, batch] = [performance.now(), this.#scheduler.openBatch()];
    this.isClosing = true;
    if (batch !== this.#closingIn && now - this.#lastClosing < NULL_GAP) return;
    [this.#lastClosing, this.#closingIn] = [now, batch];
    // Not at once, since a store emits to the other bindings after this one.
    this.#scheduler.app.outside(() => queueMicrotask(() => wake(this.#backlog.take([binding]))));
  }
}
