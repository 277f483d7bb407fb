import { Injectable, type OnDestroy } from '@angular/core';

/** On a hidden host. It is `focusable` while Angular renders it, and `hidden` afterwards. */
export const HIDING = 'data-rx-hiding';
/** On a host that needs another kind of box for its overlay, or for the focus. */
export const BOX = 'data-rx-box';
/** The element that holds a fallback. Its attribute `mode` says how it is placed. */
export const OVERLAY = 'rx-overlay';

/** Outweighs an app's selectors. A layer would too, but adding one lays out the whole page. */
const STRONG = ':not(#_#_#_)';
const HOST = `[${HIDING}=hidden]:not(:modal)`;
const SHOWN = `:not([hidden],[style*="display: none"])${STRONG}`;
const NO_MODAL = `:not([${HIDING}] :modal,[${HIDING}] :modal *)${STRONG}`;
const CONTENT = `>:not(${OVERLAY})`;

// A modal stays usable. The top layer escapes `opacity`, and here it escapes the rest.
const RULES = `
  [${HIDING}]${CONTENT}:not(:modal)${STRONG}{opacity:0;}
  ${HOST}${NO_MODAL},${HOST}${CONTENT}${NO_MODAL},${HOST}${CONTENT} ${NO_MODAL}{visibility:hidden;}
  ${HOST}${CONTENT}:not(:modal){interactivity:inert;}
  ${HOST}>${OVERLAY},${HOST} :modal{visibility:visible;}
  ${HOST}[${BOX}~=target]${STRONG}${STRONG}{visibility:visible;background:none;border-color:#0000;box-shadow:none;}
  ${OVERLAY}>div>li{counter-increment:list-item 0;}
  ${HOST}[${BOX}=row]${STRONG}${STRONG}{visibility:collapse;}
  ${HOST}[${BOX}=no-row]${STRONG}{display:none;}
  [${BOX}~=relative]${STRONG}{position:relative;inset:auto;z-index:auto;}
  [${BOX}~=block]${SHOWN}{display:block;}
  [${BOX}~=full]${STRONG}{height:100%;}
  [${BOX}~=inline-block]${SHOWN}{display:inline-block;vertical-align:top;box-sizing:border-box;}
  [${BOX}=inline]:not(:has(*))${STRONG}{display:inline;}
  ${OVERLAY}${STRONG},${OVERLAY}>div${STRONG}{padding:0;border:0;background:none;box-sizing:border-box;grid-area:auto;}
  ${OVERLAY}>div${STRONG}{display:var(--rx-display);margin:0;}
  ${OVERLAY}:not([mode])${STRONG}{display:none;}
  ${OVERLAY}[mode=flow]${STRONG}{display:contents;}
  ${OVERLAY}[mode=over]${STRONG}{margin:0;}`.replaceAll(';', '!important;').concat(`
  ${OVERLAY}${STRONG}{position:absolute;pointer-events:none}
  ${OVERLAY}[mode=over]${STRONG}{inset:0;width:auto;height:auto}
  ${OVERLAY}>div{--rx-display:flow-root;pointer-events:auto}`);

/** The styles of hidden hosts. A constructed sheet needs no nonce. */
@Injectable({ providedIn: 'root' })
export class Stylesheet implements OnDestroy {
  /** A sheet belongs to one document, and an app may render into a frame or another window. */
  readonly #sheets = new Map<Document, CSSStyleSheet>();

  /** Makes the sheet apply where an element is now, and tells whether it did not. */
  applyTo(element: Element): boolean {
    const document = element.ownerDocument;
    const window = document.defaultView;
    if (!window || !document.adoptedStyleSheets) return false;
    const sheet = this.#sheets.get(document) ?? new window.CSSStyleSheet();
    if (!this.#sheets.has(document)) sheet.replaceSync(RULES);
    this.#sheets.set(document, sheet);
    const roots = new Set([document, element.getRootNode() as Partial<ShadowRoot>]);
    const lacking = [...roots].filter((root) => root.adoptedStyleSheets?.includes(sheet) === false);
    for (const root of lacking) root.adoptedStyleSheets!.push(sheet);
    return lacking.length > 0;
  }

  ngOnDestroy(): void {
    for (const [document, sheet] of this.#sheets)
      document.adoptedStyleSheets = document.adoptedStyleSheets.filter((each) => each !== sheet);
  }
}
