import { DestroyRef, runInInjectionContext } from '@angular/core';
import { FormArray, FormGroup, type AbstractControl } from '@angular/forms';
import type { Subscription } from 'rxjs';
import { isObject } from '../core/sources/state';
import { ownerInjector, type OwnerOptions } from '../shared/owner-injector';
import { ModelBinding } from './model-binding';
import { assertWritable, type WritableSource } from './writable-source';

/**
 * Keeps a reactive-forms control, group or array and a Subject or `Conduit` in step, synchronously
 * and with no echo. If the subject has a value, the control takes it first. The subject gets the
 * raw value, which includes disabled controls.
 *
 * A failure goes to `ErrorHandler` and the nearest `rxErrorLight`. The link ends with its owner.
 */
export function bindControl<C extends AbstractControl>(
  control: C,
  subject: WritableSource<ReturnType<C['getRawValue']>>,
  options?: OwnerOptions,
): void {
  const injector = ownerInjector('bindControl()', options);
  if (typeof ngDevMode === 'undefined' || ngDevMode) assertWritable(subject, 'bindControl()');
  const binding = runInInjectionContext(injector, () => new ControlBinding(control));
  injector.get(DestroyRef).onDestroy(() => binding.destroy());
  binding.start(subject);
}

class ControlBinding extends ModelBinding {
  #changes: Subscription | undefined;
  /** The value that control and subject last had in common. */
  #agreed: unknown = Symbol();
  #writing = false;
  readonly #control: AbstractControl;

  constructor(control: AbstractControl) {
    super('bindControl()', (value) => this.#setControl(value));
    this.#control = control;
    if (announcesLate(control)) this.#agreed = control.getRawValue();
  }

  start(subject: unknown): void {
    this.#changes = this.#control.valueChanges.subscribe(() => this.#readControl());
    this.connect(subject);
  }

  protected override receive(): void {
    super.receive();
    this.show();
  }

  override destroy(): void {
    this.#changes?.unsubscribe();
    super.destroy();
  }

  #setControl(value: unknown): void {
    const control = this.#control;
    const writing = this.#writing;
    this.#agreed = value;
    if (!isObject(value) && holds(control, value)) return;
    this.#writing = true;
    try {
      control.setValue(value);
    } finally {
      this.#writing = writing;
    }
    // A subscriber of the control has corrected it.
    if (!holds(control, this.#agreed)) this.#readControl();
  }

  #readControl(): void {
    const control = this.#control;
    if (this.#writing || (announcesLate(control) && holds(control, this.#agreed))) return;
    const value: unknown = control.getRawValue();
    // `valueChanges` also fires when a control is disabled or validated again.
    if (!isObject(value) && Object.is(value, this.#agreed)) return;
    this.send((this.#agreed = value));
  }
}

/**
 * Whether the control is or has a `SignalFormControl`. That announces from an effect, and so tells of
 * its first value and of our own writes as if they were changes.
 */
function announcesLate(control: AbstractControl): boolean {
  return control instanceof FormGroup || control instanceof FormArray
    ? Object.values<AbstractControl>(control.controls).some(announcesLate)
    : 'sourceValue' in control;
}

/** Whether `value` is the raw value of `control`, which a group builds anew each time. */
function holds(control: AbstractControl, value: unknown): boolean {
  if (!(control instanceof FormGroup || control instanceof FormArray)) {
    return Object.is(control.value, value);
  }
  return (
    isObject(value) &&
    Object.entries<AbstractControl>(control.controls).every(([key, child]) =>
      holds(child, (value as Record<string, unknown>)[key]),
    )
  );
}
