import type { Field, FieldHost } from './field';
import { optionReader, type SelectAccessor } from './select-accessors';

/** A `<select>`. It shows its value again whenever its options change. */
export class SelectField implements Field {
  #current: { value: unknown } | undefined;
  readonly #observer: MutationObserver | undefined;
  readonly #host: FieldHost<HTMLSelectElement>;
  readonly #server: boolean;
  readonly #valueOf: (option: HTMLOptionElement) => unknown;

  constructor(host: FieldHost<HTMLSelectElement>, accessor: SelectAccessor, server: boolean) {
    this.#host = host;
    this.#server = server;
    this.#valueOf = optionReader(accessor);
    accessor.onOptionChange = () => this.refresh();
    const { element } = host;
    host.listen('change', () => this.#send());

    if (server) return;
    this.#observer = new MutationObserver((changes) => {
      if (!changes.every(isCopy)) this.refresh();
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
    const { element, dom } = this.#host;
    const options = Array.from(element.options);
    const values = options.map(this.#valueOf);
    const picks = element.multiple ? pickMany(values, value) : [pickOne(values, value)];
    if (element.multiple || this.#server) {
      // Only attributes reach a server's HTML.
      const property = this.#server ? 'defaultSelected' : 'selected';
      const picked = new Set(picks);
      options.forEach((option, index) => dom.setProperty(option, property, picked.has(index)));
    } else if (element.selectedIndex !== picks[0]) {
      dom.setProperty(element, 'selectedIndex', picks[0]);
    }
  }

  refresh(): void {
    if (this.#current) this.write(this.#current.value);
  }

  afterReset(): void {
    this.#send();
  }

  destroy(): void {
    this.#observer?.disconnect();
  }

  #send(): void {
    const { selectedOptions, multiple } = this.#host.element;
    const values = Array.from(selectedOptions, this.#valueOf);
    const single = values.length ? values[0] : '';
    this.#current = { value: multiple ? values : single };
    this.#host.send(this.#current.value);
  }
}

/**
 * The index of the option that stands for `value`, or else for its text, or -1. No value picks the
 * placeholder, `<option value="">`, as a last resort.
 */
function pickOne(options: unknown[], value: unknown): number {
  const indexOf = (wanted: unknown): number => options.findIndex((each) => Object.is(each, wanted));
  let index = indexOf(value);
  if (index < 0) index = indexOf(String(value));
  return index < 0 && value == null ? indexOf('') : index;
}

/** The indexes of the options that stand for one of `values`, or else for its text. */
function pickMany(options: unknown[], values: unknown): number[] {
  const offered = new Set(options);
  const list: unknown[] = Array.isArray(values) ? values : [];
  const wanted = new Set(list.map((value) => (offered.has(value) ? value : String(value))));
  return options.flatMap((option, index) => (wanted.has(option) ? [index] : []));
}

/**
 * Whether a change is the browser's copying of the choice into `<selectedcontent>`. That follows our
 * own writes, and a user's choice that has yet to be announced.
 */
function isCopy({ target }: MutationRecord): boolean {
  const element =
    target.nodeType === target.ELEMENT_NODE ? (target as Element) : target.parentElement;
  return !!element?.closest('selectedcontent');
}
