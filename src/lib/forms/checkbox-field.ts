import type { Field, FieldHost } from './field';

/** An `<input type="checkbox">`, whose value is a boolean. */
export class CheckboxField implements Field {
  readonly #host: FieldHost<HTMLInputElement>;

  constructor(host: FieldHost<HTMLInputElement>) {
    this.#host = host;
    host.listen('change', () => host.send(host.element.checked));
  }

  write(value: unknown): void {
    this.#host.dom.setProperty(this.#host.element, 'checked', !!value);
  }

  afterReset(): void {
    this.#host.send(this.#host.element.checked);
  }
}
