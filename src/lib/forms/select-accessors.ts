import { ElementRef, inject, Renderer2, type Provider } from '@angular/core';
import { SelectControlValueAccessor, SelectMultipleControlValueAccessor } from '@angular/forms';

// Where `FormsModule` or `ReactiveFormsModule` is imported, the options of a `<select>` register with
// Angular's accessor, which is what makes `[ngValue]` work. An option that changes calls `writeValue`.

class SingleAccessor extends SelectControlValueAccessor {
  onOptionChange?: () => void;

  override writeValue(): void {
    this.onOptionChange?.();
  }
}

class MultipleAccessor extends SelectMultipleControlValueAccessor {
  onOptionChange?: () => void;

  override writeValue(): void {
    this.onOptionChange?.();
  }
}

/** Knows what each option of a `<select>` stands for, and writes nothing itself. */
export type SelectAccessor = SingleAccessor | MultipleAccessor;

export const SELECT_ACCESSORS: Provider[] = [
  { provide: SelectControlValueAccessor, useFactory: () => createAccessor(SingleAccessor, false) },
  {
    provide: SelectMultipleControlValueAccessor,
    useFactory: () => createAccessor(MultipleAccessor, true),
  },
];

/** The accessor of the `<select>` being injected into. */
export function injectSelectAccessor(): SelectAccessor {
  return (inject(SelectControlValueAccessor) ??
    inject(SelectMultipleControlValueAccessor)) as SelectAccessor;
}

function createAccessor(
  type: new (renderer: Renderer2, host: ElementRef) => SelectAccessor,
  multiple: boolean,
): SelectAccessor | null {
  const host = inject<ElementRef<Element>>(ElementRef);
  const element = host.nativeElement;
  const fits = element.localName === 'select' && element.hasAttribute('multiple') === multiple;
  return fits ? new type(inject(Renderer2), host) : null;
}

/** How the `value` of an option begins if the accessor holds what the option stands for. */
const KEY = /^\d+: /;

/** Tells what an option stands for. The accessor's one public way to say so is to report a choice. */
export function optionReader(accessor: SelectAccessor): (option: HTMLOptionElement) => unknown {
  const isMultiple = accessor instanceof SelectMultipleControlValueAccessor;
  let reported: unknown;
  accessor.registerOnChange((value: unknown) => (reported = value));
  return (option) => {
    if (!KEY.test(option.value)) return option.value;
    accessor.onChange(isMultiple ? { selectedOptions: [option] } : option.value);
    return isMultiple ? (reported as unknown[])[0] : reported;
  };
}
