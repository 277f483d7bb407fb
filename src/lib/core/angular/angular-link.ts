import {
  ApplicationRef,
  EnvironmentInjector,
  ErrorHandler,
  inject,
  NgZone,
  PendingTasks,
  untracked,
} from '@angular/core';
import { toggle } from '../scheduling/toggle';
import { NodeWatch } from './node-watch';
import { RenderWatch } from './render-watch';
import { forkRenderZone } from './render-zone';

/** All that the scheduler asks of Angular: ticks, stability, the zone and `ErrorHandler`. */
export class AngularLink {
  readonly #injector = inject(EnvironmentInjector);
  readonly #app = inject(ApplicationRef);
  readonly #pendingTasks = inject(PendingTasks);
  readonly #ngZone = inject(NgZone);
  // Taken before the watch listens in, so that it does not take our timers for Angular's.
  readonly #outsideZone = this.#ngZone.runOutsideAngular.bind(this.#ngZone);
  readonly #renderZone = forkRenderZone(this.#ngZone, this.pendingTask());

  readonly watch = new RenderWatch();
  readonly nodes = this.outside(() => new NodeWatch());

  /** Keeps the app from being stable, or lets it be. */
  readonly holdStability = this.pendingTask();

  constructor() {
    this.onStable(() => (this.watch.isTickDue = false));
  }

  /** Calls back each time the app is stable, now included. */
  onStable(callback: () => void): void {
    this.#app.isStable.subscribe((isStable) => isStable && callback());
  }

  get isDestroyed(): boolean {
    return this.#injector.destroyed;
  }

  /** Makes the callback of a wait that begins now. What Angular has scheduled so far comes first. */
  behindAngular(work: () => void): () => void {
    const { watch } = this;
    const { requests } = watch;
    return () => {
      if (requests === watch.requests) watch.isTickDue = false;
      work();
    };
  }

  /** Notes the tick that a zone in the middle of its work has yet to start. */
  noteZoneTick(): void {
    this.watch.isTickDue ||= !this.#ngZone.isStable;
  }

  /** Asks for a tick. With zone.js that checks the whole app, so there it is left to Angular. */
  requestTick(): void {
    this.watch.isTickDue ||= !this.#renderZone;
  }

  /** Runs the tick that is due, if any, where Angular might wait until after the paint. */
  tickIfDue(): void {
    const { watch } = this;
    const { ticks } = watch;
    if (!watch.isTickDue || this.isDestroyed) return;
    this.guard(() => {
      // Leaving a zone starts a tick, unless the zone is busy or there is none.
      this.#ngZone.run(() => {});
      if (ticks === watch.ticks) this.#ngZone.run(() => this.#app.tick());
    });
  }

  /** A render of our own is over. */
  endChecks(): void {
    this.watch.thrown = undefined;
    this.nodes.stop();
  }

  /** Runs work that may create views, and reports what it throws. */
  guard(work: () => void): void {
    try {
      untracked(this.#renderZone ? () => this.#renderZone!.run(work) : work);
    } catch (error) {
      this.report(error);
    }
  }

  /** Hands an error to `ErrorHandler`, or to the console if the app is gone. It never throws. */
  report(error: unknown): void {
    try {
      if (this.isDestroyed) throw error;
      // Looked up late, as a handler may have a binding of its own.
      this.outside(() => this.#injector.get(ErrorHandler).handleError(error));
    } catch (unhandled) {
      console.error(unhandled);
    }
  }

  /** Runs `work` outside Angular's zone and any reactive context. */
  outside<T>(work: () => T): T {
    return untracked(() => this.#outsideZone(work));
  }

  /** Makes a switch that keeps the app from being stable. */
  pendingTask(): (on: boolean) => void {
    return toggle(() => {
      const end = untracked(() => this.#pendingTasks.add());
      return () => {
        // Angular schedules a tick for the end of a task, and then finds nothing to do.
        const { isTickDue } = this.watch;
        untracked(end);
        this.watch.isTickDue = isTickDue;
      };
    });
  }
}
