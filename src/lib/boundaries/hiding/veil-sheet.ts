/** On a hidden host. Its value names the host's own rule. */
export const VEIL = 'data-rx-veil';
/** On a host for the moment of its reveal, so that its transitions do not start from our styles. */
export const UNVEIL = 'data-rx-unveil';
/** On a fallback while its host is measured. */
export const ASIDE = 'data-rx-aside';
/** On a scroller that a hidden host has to stay inside. */
export const HOLDER = 'data-rx-holder';
/** On a wrapper that would get a scrollbar only because its content is hidden. */
export const CLIPPER = 'data-rx-clipper';

// A modal stays usable: the top layer escapes `opacity` and `inert`, and here it escapes `visibility`.
const COMMON = `
  :where([${HOLDER}]) { position: relative !important }
  :where([${CLIPPER}]) { overflow-y: hidden !important }
  :where([${ASIDE}]) { position: fixed !important }
  :where([${VEIL}], [${UNVEIL}]) { transition: none !important }
  :where([${VEIL}]:not(:modal)) { opacity: 0 !important }
  :where([${VEIL}], [${VEIL}] *):where(:not(:modal, :modal *)) { visibility: hidden !important }
  :where([${VEIL}] :modal) { visibility: visible !important }`;

/**
 * The styles of hidden hosts. A sheet leaves the hosts' own styles as they are, and its important
 * rules beat an app's, being in a layer. A constructed one needs no nonce.
 */
export class VeilSheet {
  readonly #common = new CSSStyleSheet();
  readonly #own = new CSSStyleSheet();
  /** Several apps can share a document. */
  readonly #prefix = Math.random().toString(36).slice(2, 8);
  #count = 0;

  constructor() {
    this.#common.replaceSync(`@layer rx-frame { ${COMMON} }`);
  }

  newName(): string {
    return `${this.#prefix}${this.#count++}`;
  }

  /** Makes the sheet apply to an element, in whichever document or shadow root that is now. */
  reach(element: Element): void {
    for (const root of [element.ownerDocument, element.getRootNode() as Partial<ShadowRoot>]) {
      const sheets = root.adoptedStyleSheets;
      if (sheets && !sheets.includes(this.#common)) sheets.push(this.#common, this.#own);
    }
  }

  /** Replaces the rules of all hosts at once, which costs the browser one recalculation. */
  write(hosts: Iterable<{ name: string; styles: string }>): void {
    const rules = Array.from(
      hosts,
      ({ name, styles }) => `[${VEIL}="${name}"] { ${styles.replaceAll(';', ' !important;')} }`,
    );
    this.#own.replaceSync(`@layer rx-frame { ${rules.join('')} }`);
  }

  leave(document: Document): void {
    document.adoptedStyleSheets = document.adoptedStyleSheets.filter(
      (sheet) => sheet !== this.#common && sheet !== this.#own,
    );
  }
}
