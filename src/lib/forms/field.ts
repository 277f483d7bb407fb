import type { Renderer2 } from '@angular/core';

/** One kind of control, as `[rxModel]` sees it. */
export interface Field {
  /** Shows the model's value. It does not disturb a control that already does. */
  write(value: unknown): void;
  /** The choices that the control offers may have changed. */
  refresh?(): void;
  /** Sends what the control has now. Its form has been reset, of which no event of its own tells. */
  afterReset?(): void;
  destroy?(): void;
}

/** What a field needs of the directive. */
export interface FieldHost<E = HTMLElement> {
  readonly element: E;
  readonly dom: Renderer2;
  /** Listens on the element for as long as the directive lives. */
  listen(type: string, listener: (event: Event) => void): void;
  /** The user has entered a value. */
  send(value: unknown): void;
  /** The user has left the control. */
  touch(): void;
}
