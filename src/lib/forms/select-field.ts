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
  #current: { value: unknown } | undefined;
  readonly #multiple: boolean;
  readonly #observer: MutationObserver | undefined;
  readonly #host: FieldHost<HTMLSelectElement>;
  readonly #accessor: SelectAccessor;
  readonly #server: boolean;

  constructor(host: FieldHost<HTMLSelectElement>, accessor: SelectAccessor, server: boolean) {
    this.#host = host;
    this.#accessor = accessor;
    this.#server = server;
    const { element } = host;
    this.#multiple = accessor instanceof SelectMultipleControlValueAccessor;
    accessor.registerOnChange((picked: unknown) => {
      this.#current = { value: this.#multiple ? this.#readMany(picked as unknown[]) : picked };
      host.send(this.#current.value);
    });
    host.listen('change', () => accessor.onChange(this.#multiple ? element : element.value));

    if (server) return;
    this.#observer = new MutationObserver(() => this.refresh());
    this.#observer.observe(element, {
      subtree: true,
      childList: true,
      characterData: true,
      attributeFilter: ['value'],
    });
  }

  write(value: unknown): void {
    this.#current = { value };
    if (this.#multiple) this.#writeMany(value);
    else this.#writeOne(value);
    if (!this.#server) return;
    // Only attributes reach the HTML.
    for (const option of this.#options()) {
      const picked = this.#multiple ? option.selected : option.value === this.#host.element.value;
      this.#host.dom.setProperty(option, 'defaultSelected', picked);
    }
  }

  refresh(): void {
    if (this.#current) this.write(this.#current.value);
  }

  destroy(): void {
    this.#observer?.disconnect();
  }

  #writeOne(value: unknown): void {
    const { element, dom } = this.#host;
    this.#accessor.writeValue(value);
    // No value picks the placeholder, `<option value="">`, unless an option stands for it.
    if (value == null && element.selectedIndex < 0) dom.setProperty(element, 'value', '');
  }

  /** The accessor knows only the options whose value a forms module has given it. */
  #writeMany(values: unknown): void {
    const { dom } = this.#host;
    const options = this.#options();
    const texts = new Set(Array.isArray(values) ? values.map(String) : []);
    for (const option of options) dom.setProperty(option, 'selected', false);
    this.#accessor.writeValue(values);
    for (const option of options) {
      if (texts.has(option.value)) dom.setProperty(option, 'selected', true);
    }
  }

  /** The accessor takes the text of `<option>1</option>` for one of its own keys. */
  #readMany(values: unknown[]): unknown[] {
    return Array.from(this.#host.element.selectedOptions, (option, index) =>
      option.hasAttribute('value') ? values[index] : option.value,
    );
  }

  #options(): HTMLOptionElement[] {
    return Array.from(this.#host.element.querySelectorAll('option'));
  }
}
