import {
  Directive,
  inject,
  Input,
  type AfterContentInit,
  type DoCheck,
  type OnChanges,
  type SimpleChanges,
} from '@angular/core';
import { NgControl } from '@angular/forms';
import { SourceChurn } from '../lib/core/source-churn';
import { ModelControl } from '../lib/forms/model-control';
import { SELECT_ACCESSORS } from '../lib/forms/select-accessors';
import type { WritableSource } from '../lib/forms/writable-source';

/**
 * Binds a Subject or a `Conduit` both ways to a native control or a `ControlValueAccessor`.
 *
 * ```html
 * <input [rxModel]="name" />
 * <input type="radio" name="size" [value]="42" [rxModel]="size" />
 * ```
 *
 * Neither way waits for a frame or for suspense. The caret stays put, IME composition is not
 * interrupted, nothing echoes, and a value that the model corrects is written back. A failure goes
 * to `ErrorHandler` and the nearest `rxErrorLight`. It needs no `FormsModule`.
 */
@Directive({
  selector: '[rxModel]',
  providers: [ModelControl, { provide: NgControl, useExisting: ModelControl }, SELECT_ACCESSORS],
})
export class RxModel<T = unknown> implements OnChanges, DoCheck, AfterContentInit {
  // Decorator inputs, as in `RxBind`: nothing here reads them reactively.

  /** The Subject or `Conduit` that holds the control's value. */
  @Input({ required: true }) rxModel: WritableSource<T> | null | undefined;
  /** On a radio button: the value that it stands for, of any type. */
  @Input() value: unknown;

  readonly #control = inject(ModelControl);
  #churn?: SourceChurn;

  /** Follows the inputs. Angular calls it. */
  ngOnChanges(changes: SimpleChanges): void {
    const { rxModel } = this;
    const control = this.#control;
    control.open(() => this.value);
    if (changes['value']) control.setOwnValue(this.value);
    if (changes['rxModel']) control.connect(rxModel);
  }

  /** Looks for misuse, in development. Angular calls it. */
  ngDoCheck(): void {
    if (typeof ngDevMode === 'undefined' || ngDevMode) {
      (this.#churn ??= new SourceChurn()).note(this.#control.binding);
    }
  }

  /** Shows the value among the options that this pass has made. Angular calls it. */
  ngAfterContentInit(): void {
    this.#control.field?.refresh?.();
  }
}
