import { DOCUMENT, inject, Injectable } from '@angular/core';
import { App } from '../core/app/app';
import { frameAt } from '../core/app/timers';
import type { Binding } from '../core/binding';
import { Throttle } from '../core/throttle';
import { toggle } from '../shared/toggle';
import { Budget } from './budget';
import { Companions } from './companions';

const DEFAULT_BUDGET = 0.2;
/** The events after which the browser reads what is off screen too. */
const READS_ALL = ['beforeprint', 'submit', 'copy', 'cut'];

/** What the pacer needs of a `Region`. */
export interface PacedRegion {
  /** The earliest time for its next turn. */
  readonly next: number;
  /** When it comes to rest, and shows all that waits. */
  readonly restsAt: number;
  takeTurn(now: number, budget: Budget): Binding[];
  takeAll(): Binding[];
  catchUp(hasResized: boolean): void;
}

/**
 * Runs the frames of all an app's live regions, and measures what each costs. It holds no pending
 * task, so a paced value never keeps the app from being stable.
 */
@Injectable({ providedIn: 'root' })
export class Pacer {
  /** An emulated DOM may lack the means, and paints nothing. */
  readonly canMeasure = typeof MessageChannel !== 'undefined';
  readonly #app = inject(App);
  readonly #throttle = inject(Throttle);
  readonly #companions = inject(Companions);
  readonly #window = inject(DOCUMENT).defaultView!;
  readonly #budget = new Budget(this.#app.config.pace?.budget ?? DEFAULT_BUDGET);
  readonly #regions = new Set<PacedRegion>();
  /** When the frame began whose paint has yet to be heard of. */
  #began: number | undefined;
  /** How long that frame's script ran. */
  #script = 0;
  #port: MessagePort | undefined;
  #planned = Infinity;
  readonly #awaitFrame = toggle(() => frameAt(this.#planned, () => this.#frame()));
  readonly #followWindow = toggle(() => {
    const window = this.#window;
    const onResize = (): void => this.#regions.forEach((region) => region.catchUp(true));
    const showAll = (): void => this.show(this.takeAll());
    window.addEventListener('resize', onResize);
    for (const type of READS_ALL) window.addEventListener(type, showAll, true);
    // A message that is posted in a frame's callback arrives after that frame's paint.
    const { port1, port2 } = new MessageChannel();
    port1.onmessage = () => this.#onPainted();
    this.#port = port2;
    return () => {
      window.removeEventListener('resize', onResize);
      for (const type of READS_ALL) window.removeEventListener(type, showAll, true);
      port1.close();
      this.#began = undefined;
    };
  });

  join(region: PacedRegion): void {
    this.#regions.add(region);
    this.replan();
  }

  leave(region: PacedRegion): void {
    if (this.#regions.delete(region) && !this.#regions.size) this.replan();
  }

  /** Takes out all that waits in any region. */
  takeAll(): Binding[] {
    return [...this.#regions].flatMap((region) => region.takeAll());
  }

  /** Shows bindings whose turn it is. A direct one is not announced, so its companions are added here. */
  show(bindings: Binding[]): void {
    const direct = bindings.filter(({ needsTick }) => !needsTick);
    const companions = direct.flatMap((binding) => this.#companions.of(binding));
    if (bindings.length) this.#throttle.show([...new Set([...bindings, ...companions])]);
  }

  /** Waits for the first frame that a region wants and the budget allows, or for one to come to rest. */
  replan(): void {
    let time = Infinity;
    for (const { next, restsAt } of this.#regions) {
      time = Math.min(time, restsAt, Math.max(next, this.#budget.next));
    }
    this.#app.outside(() => {
      this.#followWindow(this.#regions.size > 0);
      if (this.#began !== undefined || time === this.#planned) return;
      this.#planned = time;
      this.#awaitFrame(false);
      this.#awaitFrame(time < Infinity);
    });
  }

  #frame(): void {
    this.#awaitFrame(false);
    const now = performance.now();
    const time = Math.max(now, this.#planned);
    this.#planned = Infinity;
    const regions = [...this.#regions];
    const isAffordable = time >= this.#budget.next;
    const paced = isAffordable
      ? regions.flatMap((region) => region.takeTurn(now, this.#budget))
      : [];
    const rested = regions.flatMap((region) => (time >= region.restsAt ? region.takeAll() : []));
    // What a region shows as it comes to rest has a deadline, and says nothing of later frames.
    if (paced.length && !rested.length) {
      this.#began = now;
      this.#port!.postMessage(0);
    }
    this.show([...paced, ...rested]);
    this.#script = performance.now() - now;
    this.replan();
  }

  #onPainted(): void {
    if (this.#began !== undefined)
      this.#budget.charge(this.#began, performance.now(), this.#script);
    this.#began = undefined;
    this.replan();
  }
}
