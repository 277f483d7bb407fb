import { ElementRef, inject } from '@angular/core';
import { App } from '../../core/app/app';
import { ancestorsOf, focusedIn } from '../../shared/flat-tree';
import { toggle } from '../../shared/toggle';
import { AfterRender } from '../after-render';
import { BOX, HIDING, OVERLAY, Stylesheet } from './stylesheet';

/** Keeps the focus that hidden content had or asks for, or that a fallback or light had as it went. */
export class FocusKeeper {
  readonly #app = inject(App);
  readonly #afterRender = inject(AfterRender);
  readonly #host = inject<ElementRef<HTMLElement>>(ElementRef).nativeElement;
  readonly #sheet = inject(Stylesheet);
  readonly #isHidden: () => boolean;
  readonly #outer: FocusKeeper | undefined;
  /** What is to get the focus when the host shows. */
  #toFocus: HTMLElement | undefined;
  /** What had the focus as the host was hidden, and has not been told that it lost it. */
  #hadFocus: HTMLElement | undefined;
  /** What had the focus outside the host when the content asked for it. */
  #outside: HTMLElement | undefined;
  #active: HTMLElement | undefined;
  /** An element with `autofocus` that has had its chance. */
  #seenAutofocus: Element | null = null;
  readonly #awaitContent = toggle(() => {
    const observer = this.#app.outside(() => new MutationObserver(() => this.restore()));
    observer.observe(this.#host, { childList: true, characterData: true, subtree: true });
    return () => observer.disconnect();
  });

  constructor(isHidden: () => boolean, outer: FocusKeeper | undefined) {
    this.#isHidden = isHidden;
    this.#outer = outer;
  }

  /** The host is about to hide. */
  remember(wasSeen: boolean): void {
    this.#hadFocus = focusedIn(this.#host);
    this.#toFocus = this.#hadFocus ?? this.#toFocus;
    this.#seenAutofocus = wasSeen ? this.#host.querySelector('[autofocus]') : null;
    this.#outside = undefined;
  }

  /** The hidden content is about to render, and may ask for the focus. */
  noteActive(): void {
    this.#active = focusedIn(this.#host) ? undefined : focusedIn(this.#host.ownerDocument.body);
  }

  /** It has rendered. If it took the focus, that goes back until the content shows. */
  noteRequest(): void {
    const asked = focusedIn(this.#host);
    const isShown = asked?.closest(':modal')?.closest(`[${HIDING}]`) ?? asked?.closest(OVERLAY);
    if (!asked || isShown || (asked === this.#host && asked.tabIndex < 0)) return;
    this.#toFocus = asked;
    this.#outside = this.#active;
    asked.blur();
    this.#outside?.focus({ preventScroll: true });
  }

  /** The host is to get the focus that its fallback or light had, unless its content has asked for it. */
  focusHost(): void {
    this.#toFocus ??= this.#host;
  }

  /** The host is shown. The browser has passed over an `autofocus` that came while it was hidden. */
  restore(wasHidden = false): void {
    const autofocus = wasHidden && this.#host.querySelector<HTMLElement>('[autofocus]');
    if (autofocus && autofocus !== this.#seenAutofocus && !this.#app.isServer)
      this.#toFocus ??= autofocus;
    if (this.#toFocus) this.#afterRender.queue(() => this.#commit(), 'last');
  }

  #commit(): void {
    const toFocus = this.#toFocus;
    if (!toFocus || this.#isHidden()) return;
    const hadFocus = this.#hadFocus;
    this.#toFocus = this.#hadFocus = undefined;
    this.#awaitContent(false);
    const { body } = this.#host.ownerDocument;
    const active = focusedIn(body);
    const host = this.#host;
    // A dialog that finds no field takes the focus itself. Anywhere else, the user has moved on.
    if (active && active !== this.#outside && !ancestorsOf(host).includes(active)) {
      if (active !== hadFocus) hadFocus?.dispatchEvent(new FocusEvent('blur'));
      return;
    }
    for (let outer = this.#outer; outer; outer = outer.#outer) {
      if (!outer.#isHidden()) continue;
      outer.#toFocus ??= toFocus;
      return;
    }
    if ((toFocus !== host && focus(toFocus)) || focusBox(host)) return;
    if (getComputedStyle(host).display !== 'contents') return;
    this.#sheet.applyTo(host);
    if (host.textContent.trim() && focusWith(host, { tabindex: '-1', [BOX]: 'inline' })) return;
    // It is empty, as after a retry that has not been answered yet.
    this.focusHost();
    this.#awaitContent(true);
  }

  destroy(): void {
    this.#awaitContent(false);
    this.#toFocus = this.#hadFocus = undefined;
  }
}

function focus(element: HTMLElement): boolean {
  element.focus({ preventScroll: true });
  return !!focusedIn(element);
}

/** Focuses an element with attributes that it lacks, and keeps only while it has the focus. */
function focusWith(element: HTMLElement, attributes: Record<string, string>): boolean {
  const names = Object.keys(attributes).filter((name) => !element.hasAttribute(name));
  const undo = (): void => names.forEach((name) => element.removeAttribute(name));
  for (const name of names) element.setAttribute(name, attributes[name]);
  const hasFocus = focus(element);
  if (hasFocus) element.addEventListener('blur', undo, { once: true });
  else undo();
  return hasFocus;
}

/** Focuses an element, or if it has no box, as with `display: contents`, the first in it that has. */
function focusBox(element: HTMLElement): boolean {
  if (focus(element) || focusWith(element, { tabindex: '-1' })) return true;
  const { children } = element.shadowRoot ?? element;
  return Array.from(children).some((child) => focusBox(child as HTMLElement));
}
