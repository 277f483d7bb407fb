import { isSignal, signal, type Injector, type Signal, type WritableSignal } from '@angular/core';
import { isInReactiveContext } from '../core/app/reactive-context';
import type { Queue } from '../core/gate';
import { IdleQueue } from '../core/idle-queue';
import type { SourceValue } from '../core/sources/source';
import { isSameValue, type Emission } from '../core/sources/state';
import { ownerInjector, type BindOptions } from '../shared/owner-injector';
import { OwnedBinding } from './owned-binding';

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
  const binding = new SignalBinding(injector, options);
  binding.start(source, options.strategy);
  const value = binding.value.asReadonly();
  // It has the signal's own members, by which Angular knows a signal.
  return Object.assign(() => (binding.beforeRead(), value()), value);
}

class SignalBinding extends OwnedBinding {
  readonly value: WritableSignal<unknown>;
  override readonly showsWait: boolean;
  readonly #initial: unknown;
  #written: Emission | undefined;

  constructor(injector: Injector, options: { initial?: unknown }) {
    super(injector);
    this.#initial = options.initial;
    this.showsWait = 'initial' in options;
    // The binding has judged what is a change, and the same object again is one.
    this.value = signal(options.initial, { equal: () => false });
  }

  /** Its signal has the value at once, but Angular has yet to render the readers of that. */
  override get isAnnounced(): boolean {
    return super.isAnnounced || this.strategy === 'immediate';
  }

  describe(): string {
    return 'bindSignal()';
  }

  /** A check by the app's own code may read the signal in a flood, and must not find it behind a pipe. */
  beforeRead(): void {
    const isInFlood = this.isWaiting && this.gate === this.throttle && this.strategy === 'frame';
    if (isInFlood && isInReactiveContext()) this.throttle.release();
  }

  protected show(): void {
    const { emission } = this.state;
    if (isSameValue(emission, this.#written)) return;
    this.#written = emission;
    this.value.set(emission ? emission.value : this.#initial);
  }

  /** It takes a value at once, as the signal of `toSignal` does. */
  protected override requestUpdate(): void {
    const mayHold = this.boundary?.mayHold();
    if (!mayHold) this.update();
    // A pace counts on the next render. After a tick that threw, the signal alone asks for none.
    if (mayHold || this.gate !== this.throttle) super.requestUpdate();
  }

  protected override findIdleQueue(): Queue {
    return this.app.injector.get(IdleQueue);
  }

  /** A signal that throws now may be a required input, which is set before the effect runs. */
  protected override canReadSignals(): boolean {
    const { source } = this.feed!;
    try {
      if (isSignal(source)) source();
      return isSignal(source);
    } catch {
      return false;
    }
  }
}
