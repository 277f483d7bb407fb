import { ChangeDetectorRef, Pipe, type OnDestroy, type PipeTransform } from '@angular/core';
import { PipeBinding } from '../lib/push/pipe-binding';
import { SourceChurn } from '../lib/core/binding/source-churn';
import type { RxStrategy } from '../lib/core/scheduling/strategy';
import type { SourceValue } from '../lib/core/sources/source';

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
 * the nearest `rxErrorLight`, and the last value stays. In a flood, an update checks only the
 * component that holds the pipe. It unsubscribes when the source changes or the view is destroyed.
 */
@Pipe({ name: 'push', pure: false })
export class RxPush implements PipeTransform, OnDestroy {
  readonly #binding: PipeBinding;
  #source: unknown;
  #options: unknown;
  #fallback: unknown = null;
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
    this.#binding.setStrategy(undefined);
  }

  /** The newest value, or `initial` while there is none. */
  transform<S, I>(source: S, options: { initial: I; strategy?: RxStrategy }): SourceValue<S> | I;
  /** The newest value, or `null` while there is none. */
  transform<S>(source: S, options?: RxStrategy | { strategy?: RxStrategy }): SourceValue<S> | null;
  transform(
    source: unknown,
    options?: RxStrategy | { initial?: unknown; strategy?: RxStrategy },
  ): unknown {
    const binding = this.#binding;
    if (options !== this.#options) {
      const settings = typeof options === 'object' ? (options ?? {}) : { strategy: options };
      binding.setStrategy(settings.strategy);
      binding.hasInitial = 'initial' in settings;
      this.#fallback = binding.hasInitial ? settings.initial : null;
      this.#options = options;
      this.#isCurrent = false;
    }
    if (!Object.is(source, this.#source)) binding.connect((this.#source = source));
    if (typeof ngDevMode === 'undefined' || ngDevMode) {
      (this.#churn ??= new SourceChurn()).note(binding);
    }
    if (!this.#isCurrent) {
      this.#value = binding.read(this.#fallback);
      this.#isCurrent = !binding.needsRead;
    }
    this.#lastVersion = this.#version();
    return this.#value;
  }

  /** Unsubscribes. Angular calls it. */
  ngOnDestroy(): void {
    this.#binding.destroy();
  }
}
