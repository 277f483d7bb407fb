import { Injectable, type OnDestroy } from '@angular/core';

/** On a hidden host. Its value names the host's own rule. */
export const VEIL = 'data-rx-veil';
/** On a host for the moment of its reveal, so that no transition starts from our styles. */
export const UNVEIL = 'data-rx-unveil';
/** On what is to take no room: a fallback while its host is measured, or a destroyed host. */
export const ASIDE = 'data-rx-aside';
/** On a host with `display: contents` and only text, which needs a box to have the focus. */
export const BOXED = 'data-rx-boxed';

// A modal stays usable: the top layer escapes `opacity` and `inert`, and here it escapes `visibility`.
const COMMON = `
  :where([${VEIL}]:not(:modal)) { opacity: 0; visibility: hidden; }
  :where([${VEIL}] :not(:modal, [${VEIL}]:modal *, [${VEIL}] :modal *)) { visibility: hidden; }
  :where([${VEIL}] :modal) { visibility: visible; }
  [${VEIL}], [${UNVEIL}], [${UNVEIL}] * { transition: none; }
  [${ASIDE}] { display: block; position: fixed; }
  [${BOXED}]:not(:has(*)) { display: inline; }`;

/** Styles for one element, and the selector that finds it. */
export interface Rule {
  readonly selector: string;
  readonly styles: string;
}

/**
 * The styles of hidden hosts. A sheet leaves the hosts' own styles as they are, and its important
 * rules beat an app's, being in a layer. A constructed one needs no nonce.
 */
@Injectable({ providedIn: 'root' })
export class VeilSheet implements OnDestroy {
  /** A sheet belongs to one document, and an app may render into a frame or another window. */
  readonly #sheets = new Map<Document, [common: CSSStyleSheet, own: CSSStyleSheet]>();
  /** Several apps can share a document. */
  readonly #prefix = Math.random().toString(36).slice(2, 8);
  #count = 0;
  #rules = '';

  newName(): string {
    return `${this.#prefix}${this.#count++}`;
  }

  /** Makes the sheet apply to an element, in whichever document or shadow root that is now. */
  reach(element: Element): void {
    const document = element.ownerDocument;
    const window = document.defaultView;
    if (!window || !document.adoptedStyleSheets) return;
    const create = (rules: string): CSSStyleSheet => fill(new window.CSSStyleSheet(), rules);
    const sheets = this.#sheets.get(document) ?? [create(COMMON), create(this.#rules)];
    this.#sheets.set(document, sheets);
    for (const root of [document, element.getRootNode() as Partial<ShadowRoot>]) {
      const adopted = root.adoptedStyleSheets;
      if (adopted && !adopted.includes(sheets[0])) adopted.push(...sheets);
    }
  }

  /** Replaces the rules of all elements at once, which costs the browser one recalculation. */
  write(rules: Rule[]): void {
    const text = rules
      .map(({ selector, styles }) => styles && `${selector} { ${styles} }`)
      .join('');
    if (text === this.#rules) return;
    this.#rules = text;
    for (const [document, [, own]] of this.#sheets) {
      if (document.defaultView) fill(own, text);
      else this.#sheets.delete(document);
    }
  }

  ngOnDestroy(): void {
    for (const [document, sheets] of this.#sheets) {
      const others = document.adoptedStyleSheets.filter((sheet) => !sheets.includes(sheet));
      document.adoptedStyleSheets = others;
    }
  }
}

function fill(sheet: CSSStyleSheet, rules: string): CSSStyleSheet {
  sheet.replaceSync(`@layer rx-frame { ${rules.replaceAll(';', ' !important;')} }`);
  return sheet;
}
