import { isSignal, runInInjectionContext, signal, type Signal } from '@angular/core';
import { injectScope } from '../core/binding/scope';
import type { SourceValue } from '../core/sources/source';
import { OwnedBinding, type BindOptions } from './owned-binding';
import { ownerInjector } from './owner-injector';

/**
 * A signal of a source's newest value, which a flood sets once a frame. It has `initial` while there is none.
 *
 * Reading it never throws: a failure goes to `ErrorHandler` and the nearest `rxErrorLight`, and the
 * last value stays. It unsubscribes when its owner is destroyed.
 */
export function bindSignal<S, I>(
  source: S,
  options: BindOptions & { initial: I },
): Signal<SourceValue<S> | I>;
/**
 * A signal of a source's newest value, which a flood sets once a frame. Until there is one it is
 * `undefined`, and the nearest `rxSuspense` waits.
 *
 * Reading it never throws: a failure goes to `ErrorHandler` and the nearest `rxErrorLight`, and the
 * last value stays. It unsubscribes when its owner is destroyed.
 */
export function bindSignal<S>(source: S, options?: BindOptions): Signal<SourceValue<S> | undefined>;
export function bindSignal(
  source: unknown,
  options: BindOptions & { initial?: unknown } = {},
): Signal<unknown> {
  const injector = ownerInjector('bindSignal()', options);
  const binding = runInInjectionContext(injector, () => new SignalBinding(options));
  binding.start(source, options.strategy);
  return binding.signal.asReadonly();
}

/** The most values to take in one render, since each has its readers checked again. */
const JOINS = 10;

class SignalBinding extends OwnedBinding {
  readonly signal;
  /** The last render that it has joined, and how often. */
  #joined = { render: 0, times: 0 };
  readonly #options: { initial?: unknown };

  constructor(options: { initial?: unknown }) {
    super(injectScope());
    this.#options = options;
    this.hasInitial = 'initial' in options;
    // The binding has judged what is news, and the same object again is.
    this.signal = signal(options.initial, { equal: () => false });
  }

  describe(): string {
    return 'bindSignal()';
  }

  protected show(changed: boolean): void {
    if (!changed) return;
    this.signal.set(this.hasValue ? this.value : this.#options.initial);
    // The templates that read the signal render in this frame, and the batch goes along.
    if (this.scheduler.isRendering) this.scheduler.angular.requestTick();
  }

  /** No pass comes by a signal, so it takes the value at once, as that of `toSignal` does. */
  override join(): void {
    const render = this.scheduler.renders;
    if (this.#joined.render !== render) this.#joined = { render, times: 0 };
    if (++this.#joined.times <= JOINS) this.scheduler.advance(this);
  }

  /** A signal that throws now may be a required input, which is set before the effect runs. */
  protected override pollsAtOnce(): boolean {
    const source = this.feed!.source;
    try {
      if (isSignal(source)) source();
      return isSignal(source);
    } catch {
      return false;
    }
  }
}
