import { ChangeDetectorRef, Pipe, type OnDestroy, type PipeTransform } from '@angular/core';
import { SourceChurn } from '../lib/core/source-churn';
import type { SourceValue } from '../lib/core/sources/source';
import type { RxStrategy } from '../lib/core/strategy';
import { PipeBinding } from '../lib/push/pipe-binding';

/**
 * Gives a source's newest value to a template. It replaces `async` letter for letter, and shows a
 * value when that would, but a flood of them only once a frame.
 *
 * ```html
 * {{ price$ | push }}
 * {{ text$ | push: 'immediate' }}
 * <app-list [items]="items$ | push: { initial: [] }" />
 * ```
 *
 * Until there is a value it gives `initial`, or else `null`. A failure goes to `ErrorHandler` and
 * the nearest `rxErrorLight`, and the last value stays. It unsubscribes when the source changes or the
 * view is destroyed.
 */
@Pipe({ name: 'push', pure: false })
export class RxPush implements PipeTransform, OnDestroy {
  readonly #binding: PipeBinding;
  #source: unknown;
  #options: unknown;
  #initial: unknown = null;
  #value: unknown;
  /** Whether `#value` is the answer. Most checks then touch no object of this pipe's but this one. */
  #isCurrent = false;
  readonly #version: () => number;
  #lastVersion = -1;
  #churn?: SourceChurn;

  // On a component's element, `inject()` would give that child's detector and not its parent's.
  // eslint-disable-next-line @angular-eslint/prefer-inject
  constructor(detector: ChangeDetectorRef) {
    this.#binding = new PipeBinding(detector, () => {
      this.#isCurrent = false;
      return this.#lastVersion;
    });
    this.#version = this.#binding.version;
  }

  /** The newest value, or `initial` while there is none. */
  transform<S, I>(source: S, options: { initial: I; strategy?: RxStrategy }): SourceValue<S> | I;
  /** The newest value, or `null` while there is none. */
  transform<S>(source: S, options?: RxStrategy | { strategy?: RxStrategy }): SourceValue<S> | null;
  transform(
    source: unknown,
    options?: RxStrategy | { initial?: unknown; strategy?: RxStrategy },
  ): unknown {
    if (options !== this.#options) this.#configure(options);
    if (!Object.is(source, this.#source)) {
      this.#binding.connect((this.#source = source));
      this.#isCurrent = false;
    }
    if (typeof ngDevMode === 'undefined' || ngDevMode)
      (this.#churn ??= new SourceChurn()).note(this.#binding);
    if (!this.#isCurrent) {
      this.#isCurrent = this.#binding.check();
      const { emission } = this.#binding.state;
      this.#value = emission ? emission.value : this.#initial;
    }
    this.#lastVersion = this.#version();
    return this.#value;
  }

  /** Unsubscribes. Angular calls it. */
  ngOnDestroy(): void {
    this.#binding.destroy();
  }

  #configure(options?: RxStrategy | { initial?: unknown; strategy?: RxStrategy }): void {
    const settings = typeof options === 'object' ? (options ?? {}) : { strategy: options };
    this.#binding.setStrategy(settings.strategy);
    this.#binding.showsWait = 'initial' in settings;
    this.#initial = 'initial' in settings ? settings.initial : null;
    this.#options = options;
    this.#isCurrent = false;
  }
}
