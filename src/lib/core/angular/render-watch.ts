import { ApplicationRef, inject, NgZone, RendererFactory2 } from '@angular/core';

/** Whoever goes along with Angular's renders. */
export interface RenderListener {
  /** A tick is about to begin. */
  beforeTick(): void;
  /** A pass over a tree of views is about to begin, in a tick or in a `detectChanges()`. */
  beforePass(): void;
  afterPass(): void;
  afterTick(): void;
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

  constructor(listener: RenderListener) {
    const zone = inject(NgZone);
    const renderers = inject(RendererFactory2, { optional: true }) ?? {};
    const asTick = (kind: 'called' | 'scheduled', call: () => unknown): unknown => {
      if (this.tick || this.#depth) return call();
      this.tick = kind;
      this.ticks++;
      try {
        listener.beforeTick();
        return call();
      } catch (error) {
        this.thrown = String(error);
        throw error;
      } finally {
        this.tick = undefined;
        this.isTickDue = false;
        listener.afterTick();
      }
    };

    // Angular's own ticks do not go through `tick()`. Its zone starts them when it runs out of
    // microtasks, and its scheduler with a `run` that has arguments, to tell the zone what it is.
    intercept(inject(ApplicationRef), 'tick', (call) => asTick('called', call));
    intercept(zone.onMicrotaskEmpty, 'emit', (call) => asTick('scheduled', call));
    intercept(zone, 'run', (call, [, , args]) => (args ? asTick('scheduled', call) : call()));
    // The scheduler sets its timer outside the zone, and takes back the function that cancels it.
    intercept(zone, 'runOutsideAngular', (call) => {
      const result = call();
      if (typeof result === 'function') {
        this.isTickDue = true;
        this.requests++;
      }
      return result;
    });

    // These surround each pass, except the one in development that looks for NG0100.
    intercept<Partial<RendererFactory2>>(renderers, 'begin', (call) => {
      call();
      if (!this.#depth) listener.beforePass();
      this.#depth++;
    });
    intercept<Partial<RendererFactory2>>(renderers, 'end', (call) => {
      // The pass that made the first binding began before we listened.
      this.#depth = Math.max(0, this.#depth - 1);
      if (!this.#depth) listener.afterPass();
      call();
    });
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
}

/** Sends the calls of one object's method through `around`. The method may be absent. */
function intercept<T>(
  object: T,
  method: keyof T,
  around: (call: () => unknown, args: unknown[]) => unknown,
): void {
  const original = object[method] as ((...args: unknown[]) => unknown) | undefined;
  const wrapper = (...args: unknown[]): unknown =>
    around(() => original?.apply(object, args), args);
  object[method] = wrapper as T[keyof T];
}
