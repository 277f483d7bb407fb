import { ElementRef, inject, Renderer2, type Provider } from '@angular/core';
import { SelectControlValueAccessor, SelectMultipleControlValueAccessor } from '@angular/forms';
import type { Field, FieldHost } from './field';

export type SelectAccessor = SelectControlValueAccessor | SelectMultipleControlValueAccessor;

/**
 * Angular's own accessor for a `<select>`. Where `FormsModule` or `ReactiveFormsModule` is
 * imported, the options look it up, and that is what makes `[ngValue]` work.
 */
export const SELECT_ACCESSORS: Provider[] = [
  {
    provide: SelectControlValueAccessor,
    useFactory: () => createAccessor(SelectControlValueAccessor, false),
  },
  {
    provide: SelectMultipleControlValueAccessor,
    useFactory: () => createAccessor(SelectMultipleControlValueAccessor, true),
  },
];

function createAccessor(
  type: new (renderer: Renderer2, host: ElementRef) => SelectAccessor,
  multiple: boolean,
): SelectAccessor | null {
  const host = inject<ElementRef<Element>>(ElementRef);
  const element = host.nativeElement;
  const fits = element.localName === 'select' && element.hasAttribute('multiple') === multiple;
  return fits ? new type(inject(Renderer2), host) : null;
}

/** A `<select>`. It shows its value again whenever its options change. */
export class SelectField implements Field {
  private current: { value: unknown } | undefined;
  private readonly multiple: boolean;
  private readonly observer: MutationObserver | undefined;

  constructor(
    private readonly host: FieldHost<HTMLSelectElement>,
    private readonly accessor: SelectAccessor,
  ) {
    const { element } = host;
    this.multiple = accessor instanceof SelectMultipleControlValueAccessor;
    accessor.registerOnChange((value: unknown) => {
      this.current = { value };
      host.send(value);
    });
    host.listen('change', () => accessor.onChange(this.multiple ? element : element.value));

    if (typeof MutationObserver === 'undefined') return;
    this.observer = new MutationObserver(() => this.refresh());
    this.observer.observe(element, {
      subtree: true,
      childList: true,
      characterData: true,
      attributeFilter: ['value'],
    });
  }

  write(value: unknown): void {
    const { element, dom } = this.host;
    this.current = { value };
    if (this.multiple) {
      // The accessor reaches only the options that a forms module has registered with it.
      const chosen = new Set(Array.isArray(value) ? value.map(String) : []);
      for (const option of Array.from(element.querySelectorAll('option'))) {
        dom.setProperty(option, 'selected', chosen.has(option.value));
      }
    }
    this.accessor.writeValue(value);
    // No value picks a placeholder, `<option value="">`, if there is one.
    if (value == null && !this.multiple && element.selectedIndex < 0) {
      dom.setProperty(element, 'value', '');
    }
  }

  refresh(): void {
    if (this.current) this.write(this.current.value);
  }

  destroy(): void {
    this.observer?.disconnect();
  }
}
