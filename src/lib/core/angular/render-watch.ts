import { ApplicationRef, DestroyRef, inject, NgZone, RendererFactory2 } from '@angular/core';

/** Whoever follows Angular's renders. */
export interface RenderListener {
  /** A tick is about to begin. */
  beforeTick?(): void;
  /** A pass over a tree of views is about to begin, in a tick or in a `detectChanges()`. */
  beforePass?(): void;
  afterPass?(): void;
  afterTick?(): void;
}

/**
 * Hears when Angular renders, and when it means to. Angular announces neither, so this listens in
 * on public methods of the app's own services, and passes each call on unchanged. The timing suite
 * runs on each major of Angular to keep what is said here true.
 */
export class RenderWatch {
  /** The tick that is running: one that code has called for, or one that Angular has scheduled. */
  tick: 'called' | 'scheduled' | undefined;
  /** How many ticks there have been. */
  ticks = 0;
  /** Whether Angular has a tick to come, as far as we have heard. */
  isTickDue = false;
  /** Counts the times that Angular has scheduled one. */
  requests = 0;
  /** What the last tick threw, as text. */
  thrown: string | undefined;
  /** How deep the running passes are nested. */
  #depth = 0;
  readonly #listeners: RenderListener[] = [];

  constructor() {
    const zone = inject(NgZone);
    const renderers: Partial<RendererFactory2> = inject(RendererFactory2, { optional: true }) ?? {};

    // Angular's own ticks do not go through `tick()`. Its zone starts them when it runs out of
    // microtasks, and its scheduler with a `run` that has arguments, to tell the zone what it is.
    intercept(inject(ApplicationRef), 'tick', (call) => this.#asTick('called', call));
    intercept(zone.onMicrotaskEmpty, 'emit', (call) => this.#asTick('scheduled', call));
    intercept(zone, 'run', (call, [, , args]) => (args ? this.#asTick('scheduled', call) : call()));
    // The scheduler sets its timer outside the zone, and takes back the function that cancels it.
    intercept(zone, 'runOutsideAngular', (call) => {
      const result = call();
      if (typeof result === 'function') {
        this.isTickDue = true;
        this.requests++;
      }
      return result;
    });

    // These surround each pass, except the one in development that looks for NG0100. A frame has a
    // pass for each view that it checks, so they are wrapped with no allocation.
    const [begin, end] = [renderers.begin?.bind(renderers), renderers.end?.bind(renderers)];
    const beforePass = (listener: RenderListener): void => listener.beforePass?.();
    const afterPass = (listener: RenderListener): void => listener.afterPass?.();
    renderers.begin = () => {
      begin?.();
      if (!this.#depth) this.#listeners.forEach(beforePass);
      this.#depth++;
    };
    renderers.end = () => {
      // The pass that made the first binding began before we listened.
      this.#depth = Math.max(0, this.#depth - 1);
      if (!this.#depth) this.#listeners.forEach(afterPass);
      end?.();
    };
  }

  /** A later listener hears first, so that the scheduler finds what that one has queued. */
  listen(listener: RenderListener): void {
    this.#listeners.unshift(listener);
  }

  /** A lifecycle hook is running, so there is a pass, even if it began before we listened. */
  noteHook(): void {
    this.#depth ||= 1;
  }

  get isInPass(): boolean {
    return this.#depth > 0;
  }

  get isRendering(): boolean {
    return this.isInPass || !!this.tick;
  }

  #asTick(kind: 'called' | 'scheduled', call: () => unknown): unknown {
    if (this.isRendering) return call();
    this.tick = kind;
    this.ticks++;
    try {
      for (const listener of this.#listeners) listener.beforeTick?.();
      return call();
    } catch (error) {
      this.thrown = String(error);
      throw error;
    } finally {
      this.tick = undefined;
      this.isTickDue = false;
      for (const listener of this.#listeners) listener.afterTick?.();
    }
  }
}

type Around = (call: () => unknown, args: unknown[]) => unknown;

/**
 * Sends the calls of one object's method through `around`, until the app is destroyed: a zone that
 * several apps share outlives each.
 */
function intercept<T>(object: T, method: keyof T, around: Around | undefined): void {
  const original = object[method] as (...args: unknown[]) => unknown;
  const wrapper = (...args: unknown[]): unknown => {
    const call = (): unknown => original.apply(object, args);
    return around ? around(call, args) : call();
  };
  object[method] = wrapper as T[keyof T];
  inject(DestroyRef).onDestroy(() => {
    around = undefined;
    if (object[method] === wrapper) object[method] = original as T[keyof T];
  });
}
