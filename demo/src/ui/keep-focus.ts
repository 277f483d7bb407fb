import { afterEveryRender, Directive, ElementRef, inject } from '@angular/core';

/** When the focused control is removed, its card takes the focus, or else this element. The keyboard then keeps its place. */
@Directive({
  selector: '[demoKeepFocus]',
  host: { tabindex: '-1', '(focusin)': 'note($event.target)' },
})
export class KeepFocus {
  readonly #host = inject<ElementRef<HTMLElement>>(ElementRef).nativeElement;
  #last: { control: Element; card: HTMLElement | null } | undefined;

  constructor() {
    afterEveryRender(() => {
      if (!this.#last || this.#last.control.isConnected) return;
      const { card } = this.#last;
      this.#last = undefined;
      if (document.activeElement === document.body)
        (card?.isConnected ? card : this.#host).focus({ preventScroll: true });
    });
  }

  protected note(control: EventTarget | null): void {
    if (control instanceof Element) this.#last = { control, card: control.closest('demo-card') };
  }
}
