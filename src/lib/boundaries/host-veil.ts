import { ElementRef, inject, Injectable, Renderer2, type OnDestroy } from '@angular/core';
import { getInlineStyle, HIDDEN, setInlineStyle } from '../dom/inline-style';

const NONE = 'none !important';

/**
 * Hides an element for as long as any boundary on it asks. Only an important inline style beats
 * every rule in a stylesheet, and `display: none` also takes content from focus and screen readers.
 */
@Injectable()
export class HostVeil implements OnDestroy {
  readonly #host = inject<ElementRef<HTMLElement>>(ElementRef).nativeElement;
  readonly #renderer = inject(Renderer2);
  readonly #askers = new Set<object>();
  /** Sees a style binding write over our `display`. */
  #observer: MutationObserver | undefined;
  /** What is to get the focus when the host shows. */
  #focused: HTMLElement | undefined;

  constructor() {
    // Hydration has just written the element's static styles over what the server hid it with.
    if (this.#host.hasAttribute(HIDDEN)) this.#hide();
  }

  set(asker: object, hide: boolean): void {
    if (hide) this.#askers.add(asker);
    else this.#askers.delete(asker);
    if (this.#askers.size) this.#hide();
    else this.#show();
  }

  /** Gives the host the focus that its fallback or light had, unless it owes it to its content. */
  takeFocus(): void {
    this.#focused ??= this.#host;
  }

  ngOnDestroy(): void {
    this.#observer?.disconnect();
  }

  #hide(): void {
    const host = this.#host;
    const display = getInlineStyle(this.#host, 'display');
    if (display === NONE && host.hasAttribute(HIDDEN)) return this.#observe();
    const active = (host.getRootNode?.() as Partial<DocumentOrShadowRoot>)?.activeElement;
    if (active && host.contains(active)) this.#focused = active as HTMLElement;
    this.#renderer.setAttribute(host, HIDDEN, display);
    setInlineStyle(this.#renderer, host, 'display', NONE);
    this.#observe();
  }

  #observe(): void {
    if (this.#observer || typeof MutationObserver === 'undefined') return;
    this.#observer = new MutationObserver(() => this.#hide());
    this.#observer.observe(this.#host, { attributeFilter: ['style'] });
  }

  #show(): void {
    const display = this.#host.getAttribute(HIDDEN);
    if (display !== null) {
      this.#observer?.disconnect();
      this.#observer = undefined;
      if (getInlineStyle(this.#host, 'display') === NONE)
        setInlineStyle(this.#renderer, this.#host, 'display', display);
      this.#renderer.removeAttribute(this.#host, HIDDEN);
    }
    if (this.#focused) this.#restoreFocus(this.#focused.isConnected ? this.#focused : this.#host);
    this.#focused = undefined;
  }

  #restoreFocus(element: HTMLElement): void {
    const host = this.#host;
    const renderer = this.#renderer;
    const { activeElement, body } = host.ownerDocument;
    // The user has moved on, and the focus is theirs.
    if (activeElement && activeElement !== body) return;
    if (element === host && host.tabIndex < 0 && !host.hasAttribute('tabindex')) {
      renderer.setAttribute(host, 'tabindex', '-1');
      host.addEventListener('blur', () => renderer.removeAttribute(host, 'tabindex'), {
        once: true,
      });
    }
    element.focus({ preventScroll: true });
  }
}
