import { isSignal, runInInjectionContext, signal, type Signal } from '@angular/core';
import { injectScope } from '../core/binding/scope';
import type { SourceValue } from '../core/sources/source';
import { OwnedPresenter, type BindOptions } from './owned-presenter';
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
  const presenter = runInInjectionContext(injector, () => new SignalPresenter(options));
  presenter.start(source, options.strategy);
  return presenter.signal.asReadonly();
}

class SignalPresenter extends OwnedPresenter {
  readonly signal;
  readonly showsWait: boolean;
  readonly #isPaced: boolean;
  readonly #options: { initial?: unknown };

  constructor(options: { initial?: unknown }) {
    const scope = injectScope();
    super('signal', scope);
    this.#isPaced = !!scope.pace;
    this.#options = options;
    this.showsWait = 'initial' in options;
    // The binding has judged what is news, and the same object again is.
    this.signal = signal(options.initial, { equal: () => false });
  }

  describe(): string {
    return 'bindSignal()';
  }

  show(hasChangedValue: boolean): void {
    const { hasValue, value } = this.binding.state;
    if (hasChangedValue) this.signal.set(hasValue ? value : this.#options.initial);
  }

  /** It takes a value at once, as the signal of `toSignal` does. */
  override request(): void {
    const mayHold = this.binding.boundaries?.mayHold();
    if (!mayHold) this.binding.catchUp();
    // A pace counts on the next render. After a tick that threw, the signal alone asks for none.
    if (mayHold || this.#isPaced) super.request();
  }

  /** A signal that throws now may be a required input, which is set before the effect runs. */
  protected override pollsAtOnce(): boolean {
    const source = this.binding.feed!.source;
    try {
      if (isSignal(source)) source();
      return isSignal(source);
    } catch {
      return false;
    }
  }
}
