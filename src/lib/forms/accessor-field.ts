import type { ChangeDetectorRef } from '@angular/core';
import type { ControlValueAccessor } from '@angular/forms';
import { isObject } from '../core/sources/state';
import type { Field, FieldHost } from './field';

/** A control that brings its own `ControlValueAccessor`. */
export class AccessorField implements Field {
  #current: { value: unknown } | undefined;
  #writing = false;
  readonly #accessor: ControlValueAccessor;
  readonly #detector: ChangeDetectorRef;

  constructor(host: FieldHost, accessor: ControlValueAccessor, detector: ChangeDetectorRef) {
    this.#accessor = accessor;
    this.#detector = detector;
    accessor.registerOnTouched(() => host.touch());
    accessor.registerOnChange((value: unknown) => {
      // Some accessors report what is written to them as if the user had entered it.
      if (this.#writing) return;
      this.#current = { value };
      host.send(value);
    });
  }

  write(value: unknown): void {
    if (this.#current && Object.is(value, this.#current.value) && !isObject(value)) return;
    this.#writing = true;
    try {
      this.#accessor.writeValue(value);
      this.#current = { value };
    } finally {
      this.#writing = false;
    }
    // An accessor written for `ngModel` may count on being checked after a write.
    this.#detector.markForCheck();
  }
}
