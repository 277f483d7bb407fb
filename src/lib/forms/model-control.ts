import {
  ElementRef,
  inject,
  Injectable,
  Injector,
  Renderer2,
  runInInjectionContext,
  untracked,
  type OnDestroy,
} from '@angular/core';
import { FormControl, NgControl } from '@angular/forms';
import { createField } from './create-field';
import type { Field, FieldHost } from './field';
import { FormResets } from './form-resets';
import { ModelBinding } from './model-binding';
import { assertWritable } from './writable-source';

/**
 * The behaviour of `[rxModel]`: it joins a model to a field. It is the element's `NgControl` too,
 * through which controls such as Material's hand over their accessor and hear of new values.
 */
@Injectable()
export class ModelControl extends NgControl implements FieldHost, OnDestroy {
  readonly element = inject<ElementRef<HTMLElement>>(ElementRef).nativeElement;
  readonly control = new FormControl<unknown>(null);
  readonly binding = new ModelBinding('[rxModel]', (value) => {
    this.#writes++;
    this.control.setValue(value);
    this.field?.write(value);
  });
  field: Field | undefined;

  // `NgControl` has a member named `renderer`.
  readonly dom = inject(Renderer2);
  readonly #context = inject(Injector);
  readonly #resets = inject(FormResets);
  /** How many values the model has given. */
  #writes = 0;
  readonly #listeners: (() => void)[] = [];

  // Without it, Angular would try to inject the parameters of the inherited constructor.
  constructor() {
    super();
  }

  /** No opinion, so that the element's own `disabled` rules. */
  override get disabled(): null {
    return null;
  }

  /** Picks the field. By the first check, `[type]` is set and an accessor has made itself known. */
  open(radioValue: () => unknown): void {
    this.field ??= untracked(() =>
      runInInjectionContext(this.#context, () => createField(this, radioValue)),
    );
    this.#resets.add(this);
  }

  connect(model: unknown): void {
    if ((typeof ngDevMode === 'undefined' || ngDevMode) && model != null) {
      try {
        assertWritable(model, '[rxModel]');
      } catch (error) {
        // What the user types next must not reach the old model.
        this.binding.connect(null);
        throw error;
      }
    }
    this.binding.connect(model);
  }

  /** Passes on the `[value]` that the directive's input has kept from a button. */
  setOwnValue(value: unknown): void {
    const { type } = this.element as HTMLInputElement;
    if (type !== 'radio' && type !== 'checkbox') return;
    this.dom.setProperty(this.element, 'value', value);
    this.field?.refresh?.();
  }

  listen(type: string, listener: (event: Event) => void): void {
    this.#listeners.push(this.dom.listen(this.element, type, listener));
  }

  send(value: unknown): void {
    untracked(() => {
      this.control.markAsDirty();
      this.control.setValue(value);
      this.viewToModelUpdate(value);
    });
  }

  beforeReset(): () => void {
    const writes = this.#writes;
    return () => {
      // A listener of the reset may have given the model a value, which the browser has then wiped.
      if (writes === this.#writes) this.field?.afterReset?.();
      else this.field?.write(this.control.value);
      this.control.markAsPristine();
      this.control.markAsUntouched();
    };
  }

  touch(): void {
    this.control.markAsTouched();
  }

  viewToModelUpdate(value: unknown): void {
    this.binding.send(value);
  }

  ngOnDestroy(): void {
    this.#resets.delete(this);
    this.binding.destroy();
    this.field?.destroy?.();
    for (const stop of this.#listeners) stop();
  }
}
