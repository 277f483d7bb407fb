import { ElementRef, inject, Injectable, type OnDestroy } from '@angular/core';
import type { Binding } from '../core/binding/binding';
import type { Pace } from '../core/binding/scope';
import { Scheduler } from '../core/scheduling/scheduler';
import { toggle } from '../core/scheduling/toggle';
import { Backlog } from './backlog';
import type { Budget } from './budget';
import { Exemptions } from './exemptions';
import { Pacer } from './pacer';
import { DISPLAY_FRAME, Rate, show, wake } from './turns';

/** Milliseconds with no value, after which a region's streams have come to rest. */
const REST = 400;
/** How many values that come together to a region at rest take the usual path. */
const FREE = 20;

/** The behaviour of `rxPace`: what waits below one element, and when it has a turn. */
@Injectable()
export class Region implements OnDestroy {
  readonly host = inject<ElementRef<Element>>(ElementRef).nativeElement;
  readonly #scheduler = inject(Scheduler);
  readonly #exemptions = inject(Exemptions);
  readonly #pacer = inject(Pacer);
  readonly #backlog = new Backlog(this.host.ownerDocument, () => this.catchUp());
  #rate = new Rate(this.#scheduler.config.maxFps ?? Infinity);
  #state: 'resting' | 'live' | 'destroyed' = 'resting';
  #free = 0;
  /** Whether a value has come since the last turn. */
  #hasNews = false;
  #lastNews = 0;
  #lastTurn = 0;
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
    return this.#hasNews ? Infinity : this.#lastNews + REST;
  }

  setRate(perSecond = Infinity): void {
    this.#rate = new Rate(Math.min(perSecond, this.#scheduler.config.maxFps ?? Infinity));
    if (this.#state === 'live') this.#pacer.replan();
  }

  defers(binding: Binding, node: Node | undefined): boolean {
    if (this.#state === 'destroyed' || !this.#pacer.canMeasure) return false;
    if (this.#exemptions.cover(binding)) return false;
    if (this.#state === 'resting') this.#begin();
    if (this.#free > 0 && this.#free--) return false;
    if (!binding.isPaced) this.#backlog.add(binding, node);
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
    this.#hasNews = false;
    this.#lastNews = this.#lastTurn = now;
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
    this.#lastNews = this.#lastTurn = now;
    if (this.#rate.isDue(now)) {
      this.#rate.take(now);
      this.#free = FREE;
    }
    this.#scheduler.angular.outside(() => {
      queueMicrotask(() => (this.#free = 0));
      this.#observeMoves(true);
    });
    this.#pacer.join(this);
  }
}

class NodePace implements Pace {
  readonly #region: Region;
  readonly #node: Node | undefined;

  constructor(region: Region, node: Node | undefined) {
    this.#region = region;
    this.#node = node;
  }

  defers(binding: Binding): boolean {
    return this.#region.defers(binding, this.#node);
  }

  forget(binding: Binding): void {
    this.#region.forget(binding);
  }
}

/** The pace of the nearest region, for the node being injected into. A pipe in `@let` has none. */
export function findPace(): Pace {
  const node = inject<ElementRef<Node | null>>(ElementRef, { optional: true })?.nativeElement;
  return new NodePace(inject(Region), node?.nodeType ? node : undefined);
}
