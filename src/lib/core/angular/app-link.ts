import {
  ApplicationRef,
  EnvironmentInjector,
  ErrorHandler,
  inject,
  Injectable,
  NgZone,
  PendingTasks,
  PLATFORM_ID,
  untracked,
} from '@angular/core';

/** The code of the error that `tick()` throws when Angular is in a tick already. */
const RECURSIVE_TICK = 101;

/** What the library asks of the application: its ticks, its stability, its zone and `ErrorHandler`. */
@Injectable({ providedIn: 'root' })
export class AppLink {
  readonly injector = inject(EnvironmentInjector);
  readonly isServer = inject(PLATFORM_ID) === 'server';
  readonly #ref = inject(ApplicationRef);
  readonly #pendingTasks = inject(PendingTasks);
  readonly #zone = inject(NgZone);
  /** A zoneless app has a stand-in for `NgZone`. */
  readonly hasZone = this.#zone instanceof NgZone;
  /** Whether it has been stable since it was bootstrapped, which is when hydration ends. */
  hasBeenStable = false;

  /** A spec under `TestBed` has no bootstrapped component, and nor has an app of Angular Elements alone. */
  get isBootstrapped(): boolean {
    return this.#ref.components.length > 0;
  }

  /** Tells `listener` whether the app is stable, now and whenever that changes. */
  watchStability(listener: (isStable: boolean) => void): void {
    const { isStable } = this.#ref;
    const tell = (is: boolean): void => {
      this.hasBeenStable ||= is && this.isBootstrapped;
      listener(is);
    };
    // An earlier subscriber may have ended the stability that we are told of, so it is read anew.
    isStable.subscribe((is) => (is ? isStable.subscribe(tell).unsubscribe() : tell(is)));
  }

  /** Has Angular render what it has been told of, now. With zone.js that checks the whole app. */
  tick(): void {
    if (this.injector.destroyed) return;
    // zone.js ticks as code leaves the zone, unless the zone has other work to finish.
    const ticksByItself = this.hasZone && this.#zone.isStable;
    this.inZone(() => ticksByItself || this.#ref.tick());
  }

  /** Runs work that checks views. The listeners of a new view belong in Angular's zone. */
  inZone(work: () => void): void {
    try {
      untracked(() => this.#zone.run(work));
    } catch (error) {
      // The running tick will do the work, as when an after-render hook prints the page.
      if ((error as { code?: unknown } | null)?.code === RECURSIVE_TICK) return;
      // This hands the error to the handler of Angular's own ticks, which also fails a spec.
      // eslint-disable-next-line @typescript-eslint/prefer-promise-reject-errors
      if (!this.injector.destroyed) this.#pendingTasks.run(() => Promise.reject(error));
    }
  }

  /** Runs `work` outside Angular's zone and any reactive context. */
  outside<T>(work: () => T): T {
    return untracked(() => this.#zone.runOutsideAngular(work));
  }

  /** Runs `work`, and reports what it throws. */
  attempt(work: () => void): void {
    try {
      untracked(work);
    } catch (error) {
      this.report(error);
    }
  }

  /** Hands an error to `ErrorHandler`, or to the console if the app is gone. It never throws. */
  report(error: unknown): void {
    try {
      if (this.injector.destroyed) throw error;
      // Looked up late, as a handler may have a binding of its own.
      this.outside(() => this.injector.get(ErrorHandler).handleError(error));
    } catch (unhandled) {
      console.error(unhandled);
    }
  }

  /** Starts a wait outside Angular's zone. The app is not stable until the wait is withdrawn. */
  whilePending(startWait: () => () => void): () => void {
    const withdraw = this.outside(startWait);
    const endTask = this.#pendingTasks.add();
    return () => {
      withdraw();
      endTask();
    };
  }
}
