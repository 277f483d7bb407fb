import {
  assertNotInReactiveContext,
  inject,
  Injector,
  type ChangeDetectorRef,
  type WritableSignal,
} from '@angular/core';
import { Binding } from '../core/binding/binding';
import { componentNameOf, componentOf } from '../core/binding/component-of';
import type { Presenter } from '../core/binding/presenter';
import { injectScope } from '../core/binding/scope';
import { MAX_ROUNDS } from '../core/scheduling/loop-limit';
import type { Feed } from '../core/sources/feed';
import { PipeSignals } from './pipe-signals';

/**
 * The presenter of a `push` pipe. It marks its view for a check, as `async` does.
 *
 * The template also reads a signal of the presenter's. Angular forgets a mark that is made while it
 * checks views, but not the change of a signal, so a value from a hook is not lost.
 */
export class PipePresenter implements Presenter {
  readonly kind = 'pipe';
  readonly injector = inject(Injector);
  readonly binding: Binding = new Binding(this, injectScope());
  readonly detector: ChangeDetectorRef;
  /** Tells the pipe to `read` in the next check, and gives the `version` that it last read. */
  readonly receive: () => number;
  /** The template has to read this on each check. */
  readonly version: WritableSignal<number>;
  showsWait = false;
  declare isInTemplate?: boolean;
  readonly #signals = inject(PipeSignals);
  /** How often it has asked for a check in the batch `#roundsIn`. */
  #rounds = 0;
  #roundsIn = -1;

  constructor(detector: ChangeDetectorRef, receive: () => number) {
    this.detector = detector;
    this.receive = receive;
    this.version = this.#signals.add(componentOf(detector));
  }

  /** Brings the binding up to date for a check, and tells whether the next check must do so too. */
  read(): boolean {
    const { binding } = this;
    if ((typeof ngDevMode === 'undefined' || ngDevMode) && isSecondCheck(this, this.#rounds))
      return true;
    binding.catchUp();
    binding.poll();
    return !!binding.boundaries?.noteRead() || !!binding.feed?.poll;
  }

  follow(feed: Feed): void {
    feed.poll?.();
  }

  request(): void {
    const { binding } = this;
    const { batch, loops } = binding.scheduler;
    const feed = binding.feed!;
    feed.sync?.();
    // A completion or a failure changes nothing in the template.
    if (!feed.isFresh && feed.hasValue === binding.state.hasValue) return binding.commit();
    this.detector.markForCheck();
    if (binding.isRepeat) return binding.commit();
    this.#rounds = this.#roundsIn === batch ? this.#rounds + 1 : 1;
    this.#roundsIn = batch;
    if (loops.allows(binding, this.#rounds)) this.reread();
  }

  /**
   * Has the template read the pipe again. Pipes may share a signal, and once it has changed it is
   * left alone: each change visits all its readers, which would take quadratic time.
   */
  reread(): void {
    const next = this.receive() + 1;
    this.version.update((version) => Math.max(version, next));
  }

  /** The template takes the state when it reads the pipe. */
  show(): void {}

  describe(): string {
    return typeof ngDevMode === 'undefined' || ngDevMode
      ? `push in ${componentNameOf(this.detector)}`
      : '';
  }

  destroy(): void {
    this.#signals.remove(componentOf(this.detector));
    this.binding.destroy();
  }
}

/**
 * In development Angular checks each view a second time, and throws NG0100 if a value has changed.
 * That check must not take a waiting value. It alone reads a template outside a reactive context.
 * Code that calls a pipe by hand is outside one too, and in a loop that must get each value.
 */
function isSecondCheck(
  pipe: { binding: Binding; isInTemplate?: boolean },
  rounds: number,
): boolean {
  const isLoop = rounds >= MAX_ROUNDS;
  if (!pipe.binding.isWaiting && !isLoop) return false;
  try {
    assertNotInReactiveContext(isSecondCheck);
    return pipe.binding.isWaiting && (!isLoop || !!pipe.isInTemplate);
  } catch {
    pipe.isInTemplate = true;
    return false;
  }
}
