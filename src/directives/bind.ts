import { Directive, inject, Injector, Input, type OnChanges, type OnDestroy } from '@angular/core';
import { SourceChurn } from '../lib/core/source-churn';
import type { RxStrategy } from '../lib/core/strategy';
import { ElementBinder } from '../lib/dom/element-binder';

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
export class RxBind implements OnChanges, OnDestroy {
  // Decorator inputs: two signal inputs would take as much memory as the binding.

  /**
   * The source of the text, or an object that maps targets to sources or plain values. A target is
   * `text`, a property, `attr.NAME`, `class`, `class.NAME`, `style` or `style.NAME[.UNIT]`.
   */
  @Input({ required: true }) rxBind: unknown;
  /** When a value renders. */
  @Input() rxBindStrategy: RxStrategy | null | undefined;

  readonly #binder = new ElementBinder(inject(Injector));
  #churn?: SourceChurn;

  /** Follows the inputs. Angular calls it. */
  ngOnChanges(): void {
    this.#binder.bind(this.rxBind, this.rxBindStrategy);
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
