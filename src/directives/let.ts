import {
  Directive,
  Input,
  type DoCheck,
  type OnChanges,
  type OnDestroy,
  type SimpleChanges,
  type TemplateRef,
} from '@angular/core';
import { SourceChurn } from '../lib/core/source-churn';
import type { SourceValue } from '../lib/core/sources/source';
import type { RxStrategy } from '../lib/core/strategy';
import { LetBinding } from '../lib/let/let-binding';
import type { RxLetContext } from '../lib/let/let-context';

/** The template compiler infers `any` for an input that is not bound. */
type IfBound<T> = 0 extends 1 & T ? never : T;

/**
 * Shows its body with a source's newest value, and checks that view alone: in a flood, once a frame.
 *
 * ```html
 * <p *rxLet="user$; let user; suspense: spinner; error: oops">{{ user.name }}</p>
 * ```
 *
 * The body exists only while there is a value, and is kept across values. A failure goes to
 * `ErrorHandler`; with no `error` template it also goes to the nearest `rxErrorLight`, and the body
 * stays. It unsubscribes when the source changes or the view is destroyed.
 */
@Directive({ selector: '[rxLet]' })
export class RxLet<S, I = never> implements OnChanges, DoCheck, OnDestroy {
  // Decorator inputs: nine signal inputs would take more memory than the binding and its view.

  /** The source. */
  @Input({ required: true }) rxLet!: S;
  /** Shown while a value is awaited. */
  @Input() rxLetSuspense: TemplateRef<unknown> | null | undefined;
  /** Shown instead of the body after a failure, and beside it after a failed refresh. */
  @Input() rxLetError: TemplateRef<unknown> | null | undefined;
  /** Shown when the source completes with no value. */
  @Input() rxLetEmpty: TemplateRef<unknown> | null | undefined;
  /** Shown instead of the body after completion. */
  @Input() rxLetComplete: TemplateRef<unknown> | null | undefined;
  /** What the body shows while there is no value. */
  @Input() rxLetInitial!: I;
  /** Whether the old value stays while a new source or request is pending. */
  @Input() rxLetKeep: boolean | undefined;
  /** When a value renders. */
  @Input() rxLetStrategy: RxStrategy | null | undefined;
  /** Called with each value once it is in the DOM. */
  @Input() rxLetRendered: ((value: NoInfer<SourceValue<S>>) => void) | null | undefined;

  readonly #binding = new LetBinding(this);
  #churn?: SourceChurn;

  /** Types the template's variables. The compiler calls it. */
  static ngTemplateContextGuard<S, I>(
    _directive: RxLet<S, I>,
    _context: unknown,
  ): _context is RxLetContext<SourceValue<S> | IfBound<I>> {
    return true;
  }

  /** Follows the inputs. Angular calls it. */
  ngOnChanges(changes: SimpleChanges): void {
    const binding = this.#binding;
    binding.hasInitial ||= 'rxLetInitial' in changes;
    binding.setStrategy(this.rxLetStrategy);
    if (binding.feed && Object.keys(changes).some((name) => name !== 'rxLet'))
      binding.reconfigure();
    if ('rxLet' in changes) binding.connect(this.rxLet);
  }

  /** Brings the view up to date before it is checked. Angular calls it. */
  ngDoCheck(): void {
    if (typeof ngDevMode === 'undefined' || ngDevMode)
      (this.#churn ??= new SourceChurn()).note(this.#binding);
    this.#binding.beforeCheck();
  }

  /** Unsubscribes. Angular calls it. */
  ngOnDestroy(): void {
    this.#binding.destroy();
  }
}
