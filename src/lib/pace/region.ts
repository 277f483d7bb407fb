import { ElementRef, inject, Injectable, untracked, type OnDestroy } from '@angular/core';
import { App } from '../core/app/app';
import { DISPLAY_FRAME } from '../core/app/timers';
import type { Binding } from '../core/binding';
import type { Gate } from '../core/gate';
import { toggle } from '../shared/toggle';
import { Activities } from './activity';
import { Backlog } from './backlog';
import type { Budget } from './budget';
import { Companions } from './companions';
import { Pacer, type PacedRegion } from './pacer';
import { Rate } from './rate';
import { UserInput } from './user-input';

/** A region comes to rest so many milliseconds after its last turn, or if a value has come since, after its last value. */
const REST_AFTER_TURN = 400;
const REST_AFTER_VALUE = 900;

/** The behaviour of `rxPace`: what waits below one element, and when it has a turn. */
@Injectable()
export class Region implements Gate, PacedRegion, OnDestroy {
  readonly host = inject<ElementRef<Element>>(ElementRef).nativeElement;
  readonly #backlog = new Backlog(this.host.ownerDocument, () => this.catchUp());
  readonly #app = inject(App);
  readonly #pacer = inject(Pacer);
  readonly #companions = inject(Companions);
  readonly #userInput = inject(UserInput);
  readonly #activities = new Activities();
  /** Those whose last turn no pass has come by, as in a detached view. The next check is that turn. */
  readonly #overdue = new Set<Binding>();
  #rate = new Rate(this.#app.config.maxFps ?? Infinity);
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
    if (typeof ngDevMode === 'undefined' || ngDevMode) {
      this.#app.inspector?.addPart(this, {
        selector: 'rxPace',
        host: this.host,
        state: () => (this.#state === 'live' ? `${this.#backlog.size} behind` : 'at rest'),
        causes: () => [],
      });
    }
  }

  /** The earliest time for its next turn. */
  get next(): number {
    return this.#hasNewValues ? this.#rate.next : Infinity;
  }

  get restsAt(): number {
    return this.#hasNewValues
      ? this.#lastValue + REST_AFTER_VALUE
      : this.#lastTurn + REST_AFTER_TURN;
  }

  setRate(perSecond = Infinity): void {
    this.#rate = new Rate(Math.min(perSecond, this.#app.config.maxFps ?? Infinity));
    if (this.#state === 'live') this.#pacer.replan();
  }

  defers(binding: Binding): boolean {
    if (this.#companions.follows(binding)) return false;
    const waits = this.#waitsForTurn(binding, performance.now());
    if (waits && binding.isAnnounced) this.#overdue.add(binding);
    return waits;
  }

  add(binding: Binding): void {
    this.#companions.add(binding);
    this.#backlog.add(binding, this.#activities.of(binding));
  }

  delete(binding: Binding): void {
    this.#companions.delete(binding);
    this.#backlog.delete(binding);
    this.#overdue.delete(binding);
  }

  yields(binding: Binding): boolean {
    return this.#overdue.has(binding);
  }

  takeAlong(binding: Binding): void {
    for (const each of this.#companions.of(binding)) if (each.isWaiting) each.announce();
  }

  /** Gives what a paced frame is to show, if this region's rate gives it a turn. */
  takeTurn(now: number, budget: Budget): Binding[] {
    const rate = this.#rate;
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
    this.#pacer.show(this.#backlog.seen(performance.now(), 'move'));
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
    for (const binding of this.takeAll()) binding.announce();
    this.#state = 'destroyed';
    if (typeof ngDevMode === 'undefined' || ngDevMode) this.#app.inspector?.removePart(this);
  }

  /** Notes a value that may wait, and tells whether it does. */
  #waitsForTurn(binding: Binding, now: number): boolean {
    if (this.#state === 'destroyed' || !this.#pacer.canMeasure) return false;
    const isOneOff = this.#activities.of(binding).note(now);
    if (this.#state === 'resting') this.#begin(now);
    if (isOneOff || this.#passing === this.#app.batch || this.#isUrgent(binding, now)) return false;
    this.#lastValue = now;
    if (this.#hasNewValues) return true;
    this.#hasNewValues = true;
    this.#pacer.replan();
    return true;
  }

  /** Whether a value answers the user, or has turned `null` or `undefined`, as at a logout. */
  #isUrgent(binding: Binding, now: number): boolean {
    if (this.#userInput.isBeingHandled) return true;
    const { emission } = untracked(() => binding.feed!.read());
    const turnsNull = emission?.value == null && binding.state.emission?.value != null;
    return turnsNull && this.#activities.of(binding).allowsNull(now, this.#app.openBatch());
  }

  #begin(now: number): void {
    this.#state = 'live';
    this.#lastTurn = now;
    if (this.#rate.isDue(now)) {
      this.#passing = this.#app.openBatch();
      this.#rate.take(now);
    }
    this.#app.outside(() => this.#observeMoves(true));
    this.#pacer.join(this);
  }
}
