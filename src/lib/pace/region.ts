import { ElementRef, inject, Injectable, type OnDestroy } from '@angular/core';
import type { Binding } from '../core/binding/binding';
import { toggle } from '../core/scheduling/toggle';
import { Backlog } from './backlog';
import type { Budget } from './budget';
import { BasePace } from './base-pace';
import { Pacer, type PacedRegion } from './pacer';
import { DISPLAY_FRAME, Rate } from './rate';

/** A region comes to rest so many milliseconds after its last turn, or if a value has come since, after its last value. */
const REST_AFTER_TURN = 400;
const REST_AFTER_VALUE = 900;

/** The behaviour of `rxPace`: what waits below one element, and when it has a turn. */
@Injectable()
export class Region extends BasePace implements PacedRegion, OnDestroy {
  readonly host = inject<ElementRef<Element>>(ElementRef).nativeElement;
  readonly #backlog = new Backlog(this.host.ownerDocument, () => this.catchUp());
  readonly #pacer = inject(Pacer);
  #state: 'resting' | 'live' | 'destroyed' = 'resting';
  /** The batch that has ended its rest. Its values do not wait. */
  #passing = -1;
  /** Whether a value has come since the last turn. */
  #hasNewValues = false;
  #lastTurn = 0;
  #lastValue = 0;
  /** Rows that are sorted anew can change places with no shift that a sample would find. */
  readonly #observeMoves = toggle(() => {
    const observer = new MutationObserver((records) => {
      this.#backlog.isShifted ||= records.some(
        ({ addedNodes }) => addedNodes[0] instanceof Element,
      );
    });
    observer.observe(this.host, { childList: true, subtree: true });
    return () => observer.disconnect();
  });

  constructor() {
    super();
    if (typeof ngDevMode === 'undefined' || ngDevMode) {
      this.scheduler.inspector?.addPart(this, {
        selector: 'rxPace',
        host: this.host,
        state: () => (this.#state === 'live' ? `${this.#backlog.size} behind` : 'at rest'),
        causes: () => [],
      });
    }
  }

  /** The earliest time for its next turn. */
  get next(): number {
    return this.#hasNewValues ? this.rate.next : Infinity;
  }

  get restsAt(): number {
    return this.#hasNewValues
      ? this.#lastValue + REST_AFTER_VALUE
      : this.#lastTurn + REST_AFTER_TURN;
  }

  setRate(perSecond = Infinity): void {
    this.rate = new Rate(Math.min(perSecond, this.scheduler.config.maxFps ?? Infinity));
    if (this.#state === 'live') this.#pacer.replan();
  }

  override add(binding: Binding): void {
    super.add(binding);
    this.#backlog.add(binding, this.activities.of(binding));
  }

  override delete(binding: Binding): void {
    super.delete(binding);
    this.#backlog.delete(binding);
  }

  /** Gives what a paced frame is to show, if this region's rate gives it a turn. */
  takeTurn(now: number, budget: Budget): Binding[] {
    const { rate } = this;
    const backlog = this.#backlog;
    if (!this.#hasNewValues || !rate.isDue(now)) return [];
    const seen = backlog.seen(now, 'frame');
    const mayFill = rate.period < DISPLAY_FRAME;
    const quota = budget.quota(backlog.size - seen.length, now - this.#lastTurn, mayFill);
    rate.take(now);
    this.#hasNewValues = false;
    this.#lastTurn = now;
    return [...seen, ...backlog.unseen(now, quota)];
  }

  /** Shows at once what a scroll or a resize has brought near. */
  catchUp(hasResized = false): void {
    this.#backlog.isShifted ||= hasResized;
    this.scheduler.flush(this.#backlog.seen(performance.now(), 'move'));
  }

  /** Takes out all that waits, and rests. */
  takeAll(): Binding[] {
    if (this.#state === 'live') this.#state = 'resting';
    this.#hasNewValues = false;
    this.#observeMoves(false);
    this.#pacer.leave(this);
    return this.#backlog.takeAll();
  }

  ngOnDestroy(): void {
    // A template from here that is shown elsewhere may live on.
    for (const binding of this.takeAll()) binding.notify();
    this.#state = 'destroyed';
    if (typeof ngDevMode === 'undefined' || ngDevMode) this.scheduler.inspector?.removePart(this);
  }

  protected waitsForTurn(binding: Binding, now: number): boolean {
    if (this.#state === 'destroyed' || !this.#pacer.canMeasure) return false;
    const isOneOff = this.activities.of(binding).note(now);
    if (this.#state === 'resting') this.#begin(now);
    if (isOneOff || this.#passing === this.scheduler.batch || this.isUrgent(binding, now))
      return false;
    this.#lastValue = now;
    if (this.#hasNewValues) return true;
    this.#hasNewValues = true;
    this.#pacer.replan();
    return true;
  }

  #begin(now: number): void {
    this.#state = 'live';
    this.#lastTurn = now;
    if (this.rate.isDue(now)) {
      this.#passing = this.scheduler.openBatch();
      this.rate.take(now);
    }
    this.scheduler.app.outside(() => this.#observeMoves(true));
    this.#pacer.join(this);
  }
}
