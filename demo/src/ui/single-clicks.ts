import { Directive, ElementRef, inject } from '@angular/core';

/** Ignores the second click of a double click, since another row or page may be under the pointer by then. */
@Directive({ selector: '[demoSingleClicks]' })
export class SingleClicks {
  constructor() {
    const host = inject<ElementRef<HTMLElement>>(ElementRef).nativeElement;
    for (const type of ['mousedown', 'click'] as const)
      host.addEventListener(type, ignoreRepeat, { capture: true });
  }
}

function ignoreRepeat(event: MouseEvent): void {
  // In a field, a double click selects a word.
  if (event.detail < 2 || event.target instanceof HTMLInputElement) return;
  event.preventDefault();
  event.stopPropagation();
}
