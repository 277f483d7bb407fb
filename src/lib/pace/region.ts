import { ElementRef, inject, Injectable, Injector, type OnDestroy } from '@angular/core';
import type { Binding, Pace } from '../core/binding/binding';
import { hostNode } from '../core/binding/host-node';
import { toggle } from '../core/scheduling/toggle';
import { Backlog } from './backlog';
import type { Budget } from './budget';
import { Activities, type Activity } from './activity';
import { BasePace } from './base-pace';
import { Pacer, type PacedRegion } from './pacer';
import { DISPLAY_FRAME, Rate } from './rate';

/** A region comes to rest so many milliseconds after its last turn, or if a value has come since, after its last value. */
const REST_AFTER_TURN = 400;
const REST_AFTER_VALUE = 900;
/** So many values of one batch can go ahead of their turn. */
const MAX_AHEAD = 20;

/** The behaviour of `rxPace`: what waits below one element, and when it has a turn. */
@Injectable()
export class Region extends BasePace implements PacedRegion, OnDestroy {
  readonly host = inject<ElementRef<Element>>(ElementRef).nativeElement;
  readonly activities = new Activities();
  readonly backlog = new Backlog(this.host.ownerDocument, () => this.catchUp());
  readonly #pacer = inject(Pacer);
  #state: 'resting' | 'live' | 'destroyed' = 'resting';
  /** The bindings of one batch that have gone ahead of their turn, and whether all of it may. */
  #ahead = { batch: -1, nodes: new Map<Binding, Node | undefined>(), endsRest: false };
  /** Whether a value has come since the last turn. */
  #hasNewValues = false;
  #lastTurn = 0;
  #lastValue = 0;
  /** Rows that are sorted anew can change places with no shift that a sample would find. */
  readonly #observeMoves = toggle(() => {
    const observer = new MutationObserver((records) => {
      this.backlog.isShifted ||= records.some(({ addedNodes }) => addedNodes[0] instanceof Element);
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
        state: () => (this.#state === 'live' ? `${this.backlog.size} behind` : 'at rest'),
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

  defers(binding: Binding, node: Node | undefined, activity: Activity): boolean {
    if (this.#state === 'destroyed' || !this.#pacer.canMeasure || binding.isUrgent) return false;
    const now = performance.now();
    const isOneOff = activity.note(now);
    if (this.#state === 'resting') this.#begin(now);
    if (this.#skipsTurn(binding, node, isOneOff || this.letsNullPass(binding, now))) return false;
    this.backlog.add(binding, node, activity);
    this.#lastValue = now;
    if (this.#hasNewValues) return true;
    this.#hasNewValues = true;
    this.#pacer.replan();
    return true;
  }

  /** Takes out what a paced frame is to show, if this region's rate gives it a turn. */
  takeTurn(now: number, budget: Budget): Binding[] {
    const { backlog, rate } = this;
    if (!this.#hasNewValues || !rate.isDue(now)) return [];
    const seen = backlog.takeSeen(now, 'frame');
    const quota = budget.quota(backlog.size, now - this.#lastTurn, rate.period < DISPLAY_FRAME);
    rate.take(now);
    this.#hasNewValues = this.hasNull = false;
    this.#lastTurn = now;
    return [...seen, ...backlog.takeUnseen(now, quota)];
  }

  /** Shows at once what a scroll or a resize has brought near. */
  catchUp(hasResized = false): void {
    this.backlog.isShifted ||= hasResized;
    this.scheduler.render(this.backlog.takeSeen(performance.now(), 'move'));
  }

  /** Takes out all that waits, and rests. */
  takeAll(): Binding[] {
    if (this.#state === 'live') this.#state = 'resting';
    this.#hasNewValues = this.hasNull = false;
    this.#observeMoves(false);
    this.#pacer.leave(this);
    return this.backlog.takeAll();
  }

  ngOnDestroy(): void {
    // A template from here that is shown elsewhere may live on.
    for (const binding of this.takeAll()) binding.wake();
    this.#state = 'destroyed';
    if (typeof ngDevMode === 'undefined' || ngDevMode) this.scheduler.inspector?.removePart(this);
  }

  #begin(now: number): void {
    this.#state = 'live';
    this.#lastTurn = now;
    if (this.rate.isDue(now)) {
      this.#ahead = { batch: this.scheduler.openBatch(), nodes: new Map(), endsRest: true };
      this.rate.take(now);
    }
    this.scheduler.app.outside(() => this.#observeMoves(true));
    this.#pacer.join(this);
  }

  /** A value that goes ahead takes the bindings around it along, as one of them may be its `@if`. */
  #skipsTurn(binding: Binding, node: Node | undefined, hasCause: boolean): boolean {
    const { backlog, scheduler } = this;
    if (this.#ahead.batch !== scheduler.batch) {
      if (!hasCause) return false;
      this.#ahead = { batch: scheduler.openBatch(), nodes: new Map(), endsRest: false };
    }
    const { nodes, endsRest } = this.#ahead;
    if (!hasCause && !endsRest && !backlog.isAround(binding, node, nodes)) return false;
    if (nodes.size < MAX_AHEAD) {
      nodes.set(binding, node);
      for (const each of backlog.takeAround(binding, node)) each.wake();
      return true;
    }
    // They have turned out to be part of a burst, which is shown as one.
    if (endsRest) this.rate.next = 0;
    this.hasNull ||= hasCause;
    this.#ahead.batch = -1;
    for (const [each, at] of nodes) {
      each.putOff();
      if (each.isDeferred) backlog.add(each, at);
    }
    return false;
  }
}

/** The pace of the nearest region, for the node being injected into. */
export function findPace(): Pace {
  return new NodePace(inject(Region), hostNode(inject(Injector)));
}

class NodePace implements Pace {
  readonly #region: Region;
  readonly #node: Node | undefined;
  #activity: Activity | undefined;

  constructor(region: Region, node: Node | undefined) {
    this.#region = region;
    this.#node = node;
  }

  defers(binding: Binding): boolean {
    this.#activity ??= this.#region.activities.of(binding, this.#node);
    return this.#region.defers(binding, this.#node, this.#activity);
  }

  yieldsToCheck(): boolean {
    return this.#region.yieldsToCheck();
  }

  forget(binding: Binding): void {
    this.#region.backlog.delete(binding);
  }
}
