import { afterEveryRender, Directive, ElementRef, inject } from '@angular/core';

/** Takes the focus when the control inside that had it is removed, so that the keyboard keeps its place. */
@Directive({ host: { tabindex: '-1', '(focusin)': 'focused = $event.target' } })
export class KeepFocus {
  protected focused: EventTarget | null = null;

  constructor() {
    const host = inject<ElementRef<HTMLElement>>(ElementRef).nativeElement;
    afterEveryRender(() => {
      if (!(this.focused instanceof Node) || this.focused.isConnected) return;
      this.focused = null;
      if (document.activeElement === document.body) host.focus({ preventScroll: true });
    });
  }
}
