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
    host.listen('change', () => {
      this.#current = { value: this.#ownValue() };
      host.send(this.#current.value);
    });
  }

  write(value: unknown): void {
    this.#current = { value };
    this.#host.dom.setProperty(this.#host.element, 'checked', value === this.#ownValue());
  }

  refresh(): void {
    if (this.#current) this.write(this.#current.value);
  }

  #ownValue(): unknown {
    const bound = this.#bound();
    return bound === undefined ? this.#host.element.value : bound;
  }
}
