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
  readonly #server: boolean;
  readonly #writeValue: (value: unknown) => void;
  /** The options, and what each was, after our last write. */
  #written: unknown[] = [];

  constructor(host: FieldHost<HTMLSelectElement>, accessor: SelectAccessor, server: boolean) {
    this.#host = host;
    this.#server = server;
    const { element } = host;
    this.#multiple = accessor instanceof SelectMultipleControlValueAccessor;
    // When options change, the accessor writes again by itself, and knows of no placeholder.
    this.#writeValue = accessor.writeValue.bind(accessor);
    accessor.writeValue = () => this.refresh();
    accessor.registerOnChange((picked: unknown) => {
      this.#current = { value: this.#multiple ? this.#readMany(picked as unknown[]) : picked };
      host.send(this.#current.value);
    });
    host.listen('change', () => accessor.onChange(this.#multiple ? element : element.value));

    if (server) return;
    this.#observer = new MutationObserver(() => {
      // A write changes nodes too, since the browser copies the choice into `<selectedcontent>`.
      const [now, written] = [this.#snapshot(), this.#written];
      if (now.length !== written.length || now.some((each, i) => each !== written[i]))
        this.refresh();
    });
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
    this.#written = this.#snapshot();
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
    this.#writeValue(value);
    // No value picks the placeholder, `<option value="">`, unless an option stands for it.
    if (value == null && element.selectedIndex < 0) dom.setProperty(element, 'value', '');
  }

  /** The accessor knows only the options whose value a forms module has given it. */
  #writeMany(values: unknown): void {
    const { dom } = this.#host;
    const options = this.#options();
    const texts = new Set(Array.isArray(values) ? values.map(String) : []);
    for (const option of options) dom.setProperty(option, 'selected', false);
    this.#writeValue(values);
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

  #snapshot(): unknown[] {
    return this.#options().flatMap((option) => [option, option.value, option.selected]);
  }

  #options(): HTMLOptionElement[] {
    return Array.from(this.#host.element.querySelectorAll('option'));
  }
}
