import { ChangeDetectorRef, DOCUMENT, inject } from '@angular/core';
import {
  COMPOSITION_BUFFER_MODE,
  DefaultValueAccessor,
  NG_VALUE_ACCESSOR,
  NgControl,
  type ControlValueAccessor,
} from '@angular/forms';
import { App } from '../core/app/app';
import { AccessorField } from './accessor-field';
import { CheckboxField } from './checkbox-field';
import type { Field, FieldHost } from './field';
import { RadioField } from './radio-field';
import { injectSelectAccessor } from './select-accessors';
import { SelectField } from './select-field';
import { TextField } from './text-field';

/** Makes the field that suits an element. Call it in the element's injection context. */
export function createField(host: FieldHost, radioValue: () => unknown): Field {
  const accessor = injectAccessor();
  if (accessor) return new AccessorField(host, accessor, inject(ChangeDetectorRef));

  const input = host as FieldHost<HTMLInputElement>;
  const { localName, type } = input.element;
  host.listen('blur', () => host.touch());
  if (localName === 'select') {
    const select = injectSelectAccessor();
    const app = inject(App);
    // With zone.js, its observer would otherwise check the whole app for each new option.
    return app.outside(
      () => new SelectField(host as FieldHost<HTMLSelectElement>, select, app.isServer),
    );
  }
  if (localName === 'input' && type === 'checkbox') return new CheckboxField(input);
  if (localName === 'input' && type === 'radio') return new RadioField(input, radioValue);
  if (localName === 'textarea' || (localName === 'input' && type !== 'file')) {
    return new TextField(input, buffersComposition());
  }
  throw new Error(
    typeof ngDevMode === 'undefined' || ngDevMode
      ? `RXF051: [rxModel] cannot set the value of <${localName}${type ? ` type="${type}"` : ''}>. ` +
          'Put it on an input other than a file picker, a select, a textarea, or a component ' +
          'that is a ControlValueAccessor, and check that the component is imported.'
      : 'RXF051',
  );
}

/** A control either provides its accessor or, as Material's select does, sets it on `NgControl`. */
function injectAccessor(): ControlValueAccessor | undefined {
  const provided = inject(NG_VALUE_ACCESSOR, { self: true, optional: true }) ?? [];
  const custom = provided.find((each) => each.constructor !== DefaultValueAccessor);
  return (inject(NgControl).valueAccessor ??= custom ?? provided[0]);
}

/** As in Angular's forms: Android's keyboards compose every word, so there the model hears all. */
function buffersComposition(): boolean {
  const agent = inject(DOCUMENT).defaultView?.navigator?.userAgent ?? '';
  return inject(COMPOSITION_BUFFER_MODE, { optional: true }) ?? !/android/i.test(agent);
}
