import { isSignal, runInInjectionContext, signal, type Injector, type Signal } from '@angular/core';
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

class SignalBinding extends OwnedBinding {
  readonly signal;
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
    if (changed) this.signal.set(this.hasValue ? this.value : this.#options.initial);
  }

  /** It takes a value at once, as the signal of `toSignal` does. */
  protected override requestPass(): void {
    if (this.boundaries?.mayHold()) super.requestPass();
    else this.commit();
  }

  protected override passInjector(): Injector {
    return this.scheduler.app.injector;
  }

  /** Any template may read the signal. */
  override render(): boolean {
    super.render();
    return true;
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
