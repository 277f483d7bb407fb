import {
  DestroyRef,
  Directive,
  ElementRef,
  inject,
  input,
  output,
  type OnChanges,
} from '@angular/core';

/** Tells when its element comes into view, and again if it is in view when its input changes. */
@Directive({ selector: '[demoInView]' })
export class InView implements OnChanges {
  readonly demoInView = input<unknown>();
  readonly seen = output();

  readonly #element = inject<ElementRef<Element>>(ElementRef).nativeElement;
  readonly #observer = new IntersectionObserver((entries) => {
    if (entries.at(-1)!.isIntersecting) this.seen.emit();
  });

  constructor() {
    inject(DestroyRef).onDestroy(() => this.#observer.disconnect());
  }

  ngOnChanges(): void {
    this.#observer.disconnect();
    this.#observer.observe(this.#element);
  }
}
