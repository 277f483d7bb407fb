import { inject, Renderer2 } from '@angular/core';
import { getInlineStyle, HIDDEN, setInlineStyle } from '../../shared/inline-style';

const NONE = 'none !important';

/** Hides an element where there is no layout to keep: on a server, and in an emulated DOM. */
export class DisplayNone {
  readonly #host: HTMLElement;
  readonly #renderer = inject(Renderer2);
  /** Sees a style binding write over our `display`. */
  #observer: MutationObserver | undefined;

  constructor(host: HTMLElement) {
    this.#host = host;
    // Hydration has just written the element's static styles over what the server hid it with.
    if (this.isOn) this.hide();
  }

  get isOn(): boolean {
    return this.#host.hasAttribute(HIDDEN);
  }

  destroy(): void {
    this.#observer?.disconnect();
    this.#observer = undefined;
  }

  hide(): void {
    const host = this.#host;
    const display = getInlineStyle(host, 'display');
    if (display !== NONE || !this.isOn) {
      this.#renderer.setAttribute(host, HIDDEN, display);
      setInlineStyle(this.#renderer, host, 'display', NONE);
    }
    if (this.#observer || typeof MutationObserver === 'undefined') return;
    this.#observer = new MutationObserver(() => this.hide());
    this.#observer.observe(host, { attributeFilter: ['style'] });
  }

  show(): void {
    const host = this.#host;
    const display = host.getAttribute(HIDDEN);
    if (display === null) return;
    this.destroy();
    if (getInlineStyle(host, 'display') === NONE)
      setInlineStyle(this.#renderer, host, 'display', display);
    this.#renderer.removeAttribute(host, HIDDEN);
  }
}
