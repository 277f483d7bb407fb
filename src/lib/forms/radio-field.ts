import type { Field, FieldHost } from './field';

/** One `<input type="radio">`. The buttons of a group know of each other only through the model. */
export class RadioField implements Field {
  private current: { value: unknown } | undefined;

  /** @param bound gives the button's `[value]`, which the DOM would have made a string. */
  constructor(
    private readonly host: FieldHost<HTMLInputElement>,
    private readonly bound: () => unknown,
  ) {
    host.listen('change', () => {
      this.current = { value: this.ownValue() };
      host.send(this.current.value);
    });
  }

  write(value: unknown): void {
    this.current = { value };
    this.host.dom.setProperty(this.host.element, 'checked', value === this.ownValue());
  }

  refresh(): void {
    if (this.current) this.write(this.current.value);
  }

  private ownValue(): unknown {
    const bound = this.bound();
    return bound === undefined ? this.host.element.value : bound;
  }
}
