import { DOCUMENT, effect, ElementRef, inject, Injectable, type OnDestroy } from '@angular/core';
import { App } from '../../core/app/app';
import { AfterRender } from '../after-render';
import { Timer } from '../timer';
import { ContentInUse } from './content-in-use';
import { DisplayNone } from './display-none';
import { FallbackOverlay } from './fallback-overlay';
import { FocusKeeper } from './focus-keeper';
import { HiddenContent } from './hidden-content';
import { Overlays } from './overlays';
import { HIDING, Stylesheet } from './stylesheet';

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
  readonly focus: FocusKeeper = new FocusKeeper(() => this.#isHidden, this.#outer?.focus);

  readonly #app = inject(App);
  readonly #afterRender = inject(AfterRender);
  readonly #sheet = inject(Stylesheet);
  readonly #content = inject(HiddenContent);
  readonly #host = inject<ElementRef<HTMLElement>>(ElementRef).nativeElement;
  readonly #displayNone = new DisplayNone(this.#host);
  /** A server and an emulated DOM have no layout to keep. */
  readonly #hasLayout =
    !this.#app.isServer && !!inject(DOCUMENT).adoptedStyleSheets && 'getAnimations' in this.#host;
  readonly #inUse = this.#hasLayout ? inject(ContentInUse) : undefined;
  readonly #overlays = this.#hasLayout ? inject(Overlays) : undefined;
  readonly #boundaries = new Set<HidingBoundary>();
  /** Those that would hide the host, were it not in use. */
  readonly #blocked = new Set<HidingBoundary>();
  readonly #nextLook = new Timer(() => this.#lookAgain());
  /** It outlasts the hiding while a fallback animates away. */
  #overlay: FallbackOverlay | undefined;

  constructor() {
    // What a server has hidden gets its layout as its first check begins, before any hook measures.
    if (this.#displayNone.isOn && this.#hasLayout) effect(() => this.#displayNone.show());
  }

  get #isHidden(): boolean {
    return this.#boundaries.size > 0;
  }

  /** @param wasSeen Whether the user has seen the content. */
  set(boundary: HidingBoundary, hide: boolean, wasSeen = true): void {
    const wasHidden = this.#isHidden;
    if (hide && !wasHidden) this.focus.remember(wasSeen);
    if (hide) this.#boundaries.add(boundary);
    // A light that stays on goes back beside the host.
    else if (this.#boundaries.delete(boundary)) this.#overlay?.release(boundary.fallbackNodes());

    if (this.#isHidden && !this.#hasLayout) this.#displayNone.hide();
    else this.#displayNone.show();
    if (this.#isHidden) return this.#hide(wasHidden);
    if (wasHidden && this.#overlay) this.#show();
    this.focus.restore(wasHidden);
  }

  /**
   * Whether a boundary that wants to hide the content must leave it, because it is in use. If so,
   * that boundary is invalidated when the use ends.
   */
  blocks(boundary: HidingBoundary, wantsToHide: boolean): boolean {
    const isBlocked = wantsToHide && !this.#isHidden && !!this.#inUse?.isIn(this.#host);
    if (isBlocked) this.#blocked.add(boundary);
    else this.#blocked.delete(boundary);
    if (this.#blocked.size) this.#nextLook.start(IN_USE_CHECK);
    else this.#nextLook.reset();
    return isBlocked;
  }

  /** The page has changed in or around the host. Angular may have put the fallback back beside it, or content may have come. */
  refit(): void {
    const overlay = this.#isHidden && this.#overlay;
    // An inline host tells no observer of its size.
    if (overlay && (overlay.adopt() || overlay.placement.mode === 'flow'))
      this.#overlays!.fit(overlay);
  }

  /** Angular can put a view only before nodes that are where it made them. */
  beforeInsert(): void {
    this.#overlay?.release(this.#fallbackNodes());
  }

  /**
   * Angular is about to render the hidden content. `focus()` leaves no trace in what is invisible,
   * so until the render is over the content is only transparent.
   */
  allowFocus(): void {
    this.#outer?.allowFocus();
    if (!this.#isHidden || !this.#overlay || this.#host.getAttribute(HIDING) === 'focusable')
      return;
    this.focus.noteActive();
    this.#host.setAttribute(HIDING, 'focusable');
    this.#afterRender.queue(this.#endRender);
    this.#overlays!.fit(this.#overlay);
  }

  /** A host that is destroyed stays hidden while it animates away. */
  ngOnDestroy(): void {
    this.#displayNone.destroy();
    this.focus.destroy();
    this.#nextLook.reset();
    this.#boundaries.clear();
    this.#endOverlay();
  }

  readonly #fallbackNodes = (): Node[] =>
    [...this.#boundaries].flatMap((each) => each.fallbackNodes());

  #lookAgain(): void {
    this.#nextLook.reset();
    for (const each of [...this.#blocked]) if (!this.blocks(each, true)) each.invalidate();
  }

  #hide(wasHidden: boolean): void {
    if (!this.#overlays) return;
    if (!wasHidden) {
      this.#overlay?.destroy();
      this.#overlay = this.#app.outside(() => new FallbackOverlay(this.#host, this.#fallbackNodes));
      this.#sheet.applyTo(this.#host);
      this.#content.noteChange(this.#host);
      this.allowFocus();
    }
    if (this.#overlay!.adopt()) this.#overlays.fit(this.#overlay!);
  }

  readonly #endRender = (): void => {
    if (!this.#isHidden) return;
    this.focus.noteRequest();
    this.#sheet.applyTo(this.#host);
    this.#host.setAttribute(HIDING, 'hidden');
    this.#content.noteChange(this.#host);
  };

  #show(): void {
    this.#endOverlay();
    this.#host.removeAttribute(HIDING);
    this.#content.noteChange(this.#host);
  }

  #endOverlay(): void {
    if (this.#overlay) this.#overlays!.forget(this.#overlay);
    this.#overlay?.end();
  }
}
