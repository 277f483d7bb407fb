import { Directive, inject, Injector, Input, type OnChanges, type OnDestroy } from '@angular/core';
import { SourceChurn } from '../lib/core/source-churn';
import type { Source, SourceValue } from '../lib/core/sources/source';
import type { RxStrategy } from '../lib/core/strategy';
import { ElementBinder } from '../lib/dom/element-binder';
import type { Format } from '../lib/dom/target-binding';

/** The values of a source, or in an object of targets, those of `text`. */
type TextValue<S> =
  S extends Source<unknown>
    ? SourceValue<S>
    : S extends { text?: infer T }
      ? SourceValue<T>
      : SourceValue<S>;

/**
 * Writes sources straight to its element, with no change detection, and in a flood once a frame.
 *
 * ```html
 * <span [rxBind]="name$"></span>
 * <progress [rxBind]="{ value: done$, 'class.late': late$ }"></progress>
 * ```
 *
 * A target is left alone until its first value, and undone when its entry goes. Values are
 * sanitized, and targets refused, as in Angular's own bindings. A failure goes to `ErrorHandler`
 * and the nearest `rxErrorLight`, and the last value stays.
 */
@Directive({ selector: '[rxBind]' })
export class RxBind<S = unknown> implements OnChanges, OnDestroy {
  // Decorator inputs: signal inputs would take as much memory as the binding.

  /**
   * The source of the text, or an object that maps targets to sources or plain values. A target is
   * `text`, a property, `attr.NAME`, `class`, `class.NAME`, `style` or `style.NAME[.UNIT]`.
   */
  @Input({ required: true }) rxBind!: S;
  /** Turns a value into the element's text. It runs only for a value that is written. */
  @Input() rxBindFormat: ((value: NoInfer<TextValue<S>>) => unknown) | null | undefined;
  /** When a value renders. */
  @Input() rxBindStrategy: RxStrategy | null | undefined;

  readonly #binder = new ElementBinder(inject(Injector));
  #churn?: SourceChurn;

  /** Follows the inputs. Angular calls it. */
  ngOnChanges(): void {
    this.#binder.bind(this.rxBind, this.rxBindStrategy, this.rxBindFormat as Format);
  }

  // A hook for each element would make a check of a long list half as slow again, so production has none.
  static {
    if (typeof ngDevMode === 'undefined' || ngDevMode) {
      Object.assign(this.prototype, {
        ngDoCheck(this: RxBind) {
          (this.#churn ??= new SourceChurn()).note(...this.#binder.bindings);
        },
      });
    }
  }

  /** Unsubscribes. Angular calls it. */
  ngOnDestroy(): void {
    this.#binder.destroy();
  }
}
