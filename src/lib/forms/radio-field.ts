import type { Field, FieldHost } from './field';

/** One `<input type="radio">`. The buttons of a group know of each other only through the model. */
export class RadioField implements Field {
  #current: { value: unknown } | undefined;
  readonly #host: FieldHost<HTMLInputElement>;
  readonly #bound: () => unknown;

  /** @param bound gives the button's `[value]`, which the DOM would have made a string. */
  constructor(host: FieldHost<HTMLInputElement>, bound: () => unknown) {
    this.#host = host;
    this.#bound = bound;
    host.listen('change', () => this.#send(this.#ownValue()));
  }

  write(value: unknown): void {
    this.#current = { value };
    this.#host.dom.setProperty(this.#host.element, 'checked', value === this.#ownValue());
  }

  refresh(): void {
    if (this.#current) this.write(this.#current.value);
  }

  /** If no button of the group is checked now, the one that was sends `null`. */
  afterReset(): void {
    const { checked, form, name } = this.#host.element;
    const isChosen = (each: Element): boolean =>
      !!name && (each as HTMLInputElement).name === name && (each as HTMLInputElement).checked;
    if (checked) return this.#send(this.#ownValue());
    const wasChecked = !!this.#current && this.#current.value === this.#ownValue();
    if (wasChecked && !Array.from(form!.elements).some(isChosen)) this.#send(null);
  }

  #send(value: unknown): void {
    this.#current = { value };
    this.#host.send(value);
  }

  #ownValue(): unknown {
    const bound = this.#bound();
    return bound === undefined ? this.#host.element.value : bound;
  }
}
