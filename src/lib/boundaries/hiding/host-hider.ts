import { DOCUMENT, effect, ElementRef, inject, Injectable, type OnDestroy } from '@angular/core';
import { AppLink } from '../../core/angular/app-link';
import { afterTimeout } from '../../core/scheduling/wait';
import { AfterRender } from '../after-render';
import { ContentInUse } from './content-in-use';
import { DisplayNone } from './display-none';
import type { FallbackOverlay } from './fallback-overlay';
import { FocusKeeper } from './focus-keeper';
import { Overlays } from './overlays';
import { HIDING, Stylesheet } from './stylesheet';

/** The value of our `inert`, which tells it from the app's own. */
const OWN_INERT = 'rx';
/** Milliseconds between two looks at content that is in use. */
const IN_USE_CHECK = 200;

/** A boundary, as the hider of its host knows it. */
export interface HidingBoundary {
  /** The nodes that stand in for the host. */
  fallbackNodes(): Node[];
  /** Has it decide again whether to hide the host. */
  invalidate(): void;
}

/** Hides an element where it is, for as long as any boundary on it asks. */
@Injectable()
export class HostHider implements OnDestroy {
  readonly #outer: HostHider | null = inject(HostHider, { optional: true, skipSelf: true });
  readonly focus: FocusKeeper = new FocusKeeper(
    () => this.#boundaries.size > 0,
    keeperOf(this.#outer),
  );

  readonly #app = inject(AppLink);
  readonly #afterRender = inject(AfterRender);
  readonly #sheet = inject(Stylesheet);
  readonly #host = inject<ElementRef<HTMLElement>>(ElementRef).nativeElement;
  readonly #displayNone = new DisplayNone(this.#host);
  /** A server and an emulated DOM have no layout to keep. */
  readonly #hasLayout =
    !this.#app.isServer && !!inject(DOCUMENT).adoptedStyleSheets && 'checkVisibility' in this.#host;
  readonly #inUse = this.#hasLayout ? inject(ContentInUse) : undefined;
  readonly #overlays = this.#hasLayout ? inject(Overlays) : undefined;
  readonly #boundaries = new Set<HidingBoundary>();
  #overlay: FallbackOverlay | undefined;

  constructor() {
    // What a server has hidden gets its layout as its first check begins, before any hook measures.
    if (this.#displayNone.isOn && this.#hasLayout) effect(() => this.#displayNone.set(false));
  }

  /** @param wasSeen Whether the user has seen the content. */
  set(boundary: HidingBoundary, hide: boolean, wasSeen = true): void {
    const wasHidden = this.#boundaries.size > 0;
    if (hide && !wasHidden) this.focus.remember(wasSeen);
    const isNews = hide !== this.#boundaries.has(boundary);
    if (hide) this.#boundaries.add(boundary);
    else this.#boundaries.delete(boundary);

    const isHidden = this.#boundaries.size > 0;
    this.#displayNone.set(isHidden && !this.#hasLayout);
    if (isHidden) return this.#hide(isNews);
    if (wasHidden) this.#show();
    this.focus.restore(wasHidden);
  }

  /** Whether the content must stay because it is in use. If so, `boundary` is invalidated a little later. */
  isInUse(boundary: HidingBoundary): boolean {
    const isInUse = !this.#boundaries.size && !!this.#inUse?.isIn(this.#host);
    if (isInUse) this.#app.outside(() => afterTimeout(() => boundary.invalidate(), IN_USE_CHECK));
    return isInUse;
  }

  /** Angular can put a view only beside nodes that are where it made them. */
  beforeInsert(): void {
    this.#overlay?.unwrap();
  }

  /**
   * Angular is about to render the hidden content. `focus()` leaves no trace under `inert`, so until the
   * render is over the content is only transparent.
   */
  allowFocus(): void {
    this.#outer?.allowFocus();
    if (!this.#overlay || this.#host.getAttribute(HIDING) === 'focusable') return;
    this.focus.noteActive();
    this.#setState('focusable');
    this.#afterRender.queue(this.#makeInert);
  }

  /** A host that is destroyed stays hidden while it animates away. */
  ngOnDestroy(): void {
    this.#displayNone.destroy();
    this.focus.destroy();
    const overlay = this.#overlay;
    this.#overlay = undefined;
    if (overlay) this.#overlays!.remove(overlay);
  }

  #hide(isNews: boolean): void {
    const [host, overlays] = [this.#host, this.#overlays];
    if (!overlays) return;
    if (!this.#overlay) {
      this.#overlay = overlays.add(host, () =>
        [...this.#boundaries].flatMap((each) => each.fallbackNodes()),
      );
      this.#sheet.applyTo(host);
      this.#app.outside(() => host.addEventListener('click', refuseClick, true));
      this.allowFocus();
    }
    if (!isNews && this.#overlay.isInUse) return;
    // Beside a host with text in it, the fallback would move the page for one layout.
    if (isNews && host.textContent.trim()) this.#overlay.wrap();
    overlays.fit(this.#overlay);
  }

  readonly #makeInert = (): void => {
    if (!this.#overlay) return;
    this.focus.noteRequest();
    this.#sheet.applyTo(this.#host);
    this.#setState('inert');
  };

  #show(): void {
    const host = this.#host;
    if (!this.#overlay) return;
    this.#overlays!.remove(this.#overlay);
    this.#overlay = undefined;
    host.removeEventListener('click', refuseClick, true);
    // No transition is to start from the styles that hid it, so the browser has to see them end first.
    this.#setState('ending');
    this.#afterRender.queue(() => void getComputedStyle(host).opacity);
    this.#afterRender.queue(() => this.#overlay || host.removeAttribute(HIDING), 'last');
  }

  #setState(state: 'focusable' | 'inert' | 'ending'): void {
    const host = this.#host;
    host.setAttribute(HIDING, state);
    if (host.getAttribute('inert') === OWN_INERT) host.removeAttribute('inert');
    // `inert` reaches into shadow roots. On a dialog it would block the page once that is modal.
    if (state === 'inert' && !host.inert && host.localName !== 'dialog')
      host.setAttribute('inert', OWN_INERT);
  }
}

function keeperOf(hider: HostHider | null): FocusKeeper | undefined {
  return hider?.focus;
}

/** Enter in a field clicks the form's first button, even one that is `inert`. */
function refuseClick(event: Event): void {
  const path = event.composedPath() as Partial<Element>[];
  const inside = path.slice(0, path.indexOf(event.currentTarget as Element) + 1);
  if (!event.isTrusted || inside.some((each) => each.matches?.(':modal'))) return;
  event.preventDefault();
  event.stopPropagation();
}
