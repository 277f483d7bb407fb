import { isSignal, runInInjectionContext, signal, type Signal } from '@angular/core';
import { injectScope } from '../core/binding/scope';
import type { SourceValue } from '../core/sources/source';
import { VALUE } from '../core/sources/state';
import { OwnedBinding, type BindOptions } from './owned-binding';
import { ownerInjector } from './owner-injector';

/**
 * A signal of a source's newest value, set once a frame. It has `initial` while there is none.
 *
 * Reading it never throws: a failure goes to `ErrorHandler` and the nearest `rxErrorLight`, and the
 * last value stays. It unsubscribes when its owner is destroyed.
 */
export function bindSignal<S, I>(
  source: S,
  options: BindOptions & { initial: I },
): Signal<SourceValue<S> | I>;
/**
 * A signal of a source's newest value, set once a frame. Until there is one it is `undefined`, and
 * the nearest `rxSuspense` waits.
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
  private written = false;

  constructor(private readonly options: { initial?: unknown }) {
    super(injectScope());
    this.hasInitial = 'initial' in options;
    // The binding has judged what is news, and the same object again is.
    this.signal = signal(options.initial, { equal: () => false });
  }

  describe(): string {
    return 'bindSignal()';
  }

  protected show(changed: boolean): void {
    if (!changed) return;
    this.signal.set(this.state & VALUE ? this.value : this.options.initial);
    this.written = true;
  }

  /** Has the templates that read the signal render in this frame. */
  finish(): void {
    if (this.written) this.scope.scheduler.tick();
    this.written = false;
  }

  /** A signal that throws now may be a required input, which is set before the effect runs. */
  protected override pollsAtOnce(): boolean {
    const source = this.feed!.source;
    try {
      return isSignal(source) && (source(), true);
    } catch {
      return false;
    }
  }
}
