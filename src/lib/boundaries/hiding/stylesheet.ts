import { Injectable, type OnDestroy } from '@angular/core';

/** On a hidden host. It is `focusable` while Angular renders it, and `inert` afterwards. */
export const HIDING = 'data-rx-hiding';
/** On a host that needs another kind of box while it is hidden, or has the focus. */
export const BOX = 'data-rx-box';
/** The element that holds a fallback over its host. */
export const OVERLAY = 'rx-overlay';

/** Outweighs an app's selectors. A layer would too, but adding one lays out the whole page. */
const STRONG = ':not(#_#_#_)';
const INERT = `[${HIDING}=inert]`;

// A modal stays usable: the top layer escapes `opacity` and `inert`, and here it escapes `visibility`.
const RULES = `
  :is(${INERT}, [${HIDING}=focusable]):not(:modal)${STRONG} { opacity: 0; }
  :is(${INERT}, ${INERT} *):not(:modal, ${INERT}:modal *, ${INERT} :modal *)${STRONG} { visibility: hidden; }
  ${INERT} :modal${STRONG} { visibility: visible; }
  :is([${HIDING}], [${HIDING}]:not(${INERT}) *)${STRONG} { transition: none; }
  ${INERT}[${BOX}=collapsed]${STRONG}${STRONG} { visibility: collapse; }
  [${BOX}=inline]:not(:has(*))${STRONG} { display: inline; }
  [${BOX}=inline-block]${STRONG} { display: inline-block; vertical-align: top; box-sizing: border-box; }
  ${OVERLAY}${STRONG} { margin: 0; padding: 0; border: 0; box-sizing: border-box; grid-area: auto; pointer-events: none; }`
  .replaceAll(';', ' !important;')
  .concat(`:where(${OVERLAY} > *) { pointer-events: auto; }`);

/** The styles of hidden hosts. A constructed sheet needs no nonce. */
@Injectable({ providedIn: 'root' })
export class Stylesheet implements OnDestroy {
  /** A sheet belongs to one document, and an app may render into a frame or another window. */
  readonly #sheets = new Map<Document, CSSStyleSheet>();

  readonly #roots = new WeakSet<Node>();

  /** Makes the sheet apply to an element, in whichever document or shadow root that is now. */
  applyTo(element: Element): void {
    const root = element.getRootNode();
    if (this.#roots.has(root)) return;
    this.#roots.add(root);
    const document = element.ownerDocument;
    const window = document.defaultView;
    if (!window || !document.adoptedStyleSheets) return;
    const sheet = this.#sheets.get(document) ?? new window.CSSStyleSheet();
    if (!this.#sheets.has(document)) sheet.replaceSync(RULES);
    this.#sheets.set(document, sheet);
    for (const each of [document, root as Partial<ShadowRoot>]) {
      if (each.adoptedStyleSheets?.includes(sheet) === false) each.adoptedStyleSheets.push(sheet);
    }
  }

  ngOnDestroy(): void {
    for (const [document, sheet] of this.#sheets)
      document.adoptedStyleSheets = document.adoptedStyleSheets.filter((each) => each !== sheet);
  }
}
