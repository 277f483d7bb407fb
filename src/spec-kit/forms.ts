import type { Type } from '@angular/core';
import { RxModel } from 'rx-frame';
import type { Observable } from 'rxjs';
import { mount } from './mount';

/** Mounts a template that uses `[rxModel]`. */
export function mountForm<P extends object>(
  template: string,
  props: P,
  ...imports: Type<unknown>[]
) {
  const page = mount(template, props, { imports: [RxModel, ...imports] });
  return {
    ...page,
    input: page.find<HTMLInputElement>('input, textarea'),
    select: page.find<HTMLSelectElement>('select'),
  };
}

/** Replaces a field's text as a paste would. Real keystrokes are in test/forms. */
export function enter(field: HTMLInputElement, text: string, caret?: number): void {
  field.value = text;
  if (caret !== undefined) field.setSelectionRange(caret, caret);
  field.dispatchEvent(new Event('input'));
}

/** Picks the options that have these labels. */
export function choose(select: HTMLSelectElement, ...labels: string[]): void {
  for (const option of select.options) option.selected = labels.includes(option.text);
  select.dispatchEvent(new Event('change'));
}

/** The labels of the picked options. */
export function chosen(select: HTMLSelectElement): string[] {
  return [...select.selectedOptions].map((option) => option.text);
}

/** A list that grows with each value of `source`. */
export function valuesOf<T>(source: Observable<T>): T[] {
  const values: T[] = [];
  source.subscribe((value) => values.push(value));
  return values;
}
