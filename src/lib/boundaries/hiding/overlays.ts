import { inject, Injectable, type OnDestroy } from '@angular/core';
import { App } from '../../core/app/app';
import { drain } from '../../core/drain';
import { AfterRender } from '../after-render';
import type { FallbackOverlay } from './fallback-overlay';
import type { Placement, Write } from './placement';
import { Stylesheet } from './stylesheet';
import { Viewports } from './viewports';

/** When more overlays than these come at once, those far from the window are displayed as they come near. */
const MANY = 50;

/** Fits an app's overlays. All take each step together, so many cost no more layouts than one. */
@Injectable({ providedIn: 'root' })
export class Overlays implements OnDestroy {
  readonly #app = inject(App);
  readonly #afterRender = inject(AfterRender);
  readonly #sheet = inject(Stylesheet);
  /** By the elements that are observed for them. */
  readonly #observed = new Map<Element, FallbackOverlay>();
  readonly #unfitted = new Set<FallbackOverlay>();
  /** A fallback changes its size when it comes onto the page, and when its own content does. */
  readonly #sizes = this.#app.outside(
    () => new ResizeObserver((entries) => this.#onResize(entries)),
  );
  readonly #far = new Map<Element, FallbackOverlay>();
  readonly #nearness = this.#app.outside(
    () => new IntersectionObserver((entries) => this.#onNear(entries), { rootMargin: '100% 0px' }),
  );

  /** Has an overlay fitted to its host when the render is over. */
  fit(overlay: FallbackOverlay): void {
    // No hook follows a spec's own `detectChanges()`, and it is to find the fallback displayed.
    if (this.#unfitted.add(overlay).size <= MANY) display(overlay);
    this.#afterRender.queue(this.#fit, 'last');
  }

  forget(overlay: FallbackOverlay): void {
    this.#unfitted.delete(overlay);
    if (this.#far.delete(overlay.host)) this.#nearness.unobserve(overlay.host);
    for (const each of [overlay.box, overlay.host])
      if (this.#observed.delete(each)) this.#sizes.unobserve(each);
  }

  ngOnDestroy(): void {
    this.#nearness.disconnect();
    this.#sizes.disconnect();
  }

  #observe(element: Element, overlay: FallbackOverlay): void {
    if (!this.#observed.has(element)) this.#sizes.observe(element);
    this.#observed.set(element, overlay);
  }

  #onResize(entries: ResizeObserverEntry[]): void {
    for (const { target, contentRect, borderBoxSize } of entries) {
      const overlay = this.#observed.get(target);
      if (!overlay) continue;
      const { width, height } = overlay.placement.size;
      const isCovered = target === overlay.host && overlay.placement.mode === 'over';
      if (isCovered && borderBoxSize[0].blockSize >= height - 1) continue;
      if (Math.abs(contentRect.width - width) + Math.abs(contentRect.height - height) < 2) continue;
      this.#unfitted.add(overlay);
      if (!this.#sheet.applyTo(overlay.host)) continue;
      // Other code had taken the sheet away. All the sizes are changing back.
      this.#observed.forEach((each) => this.#unfitted.add(each));
      this.#observed.clear();
      this.#sizes.disconnect();
    }
    // A change of size in the observer's own callback would be reported as an error.
    if (this.#unfitted.size) requestAnimationFrame(this.#fit);
  }

  #onNear(entries: IntersectionObserverEntry[]): void {
    for (const { target, isIntersecting } of entries) {
      const overlay = isIntersecting && this.#far.get(target);
      if (!overlay) continue;
      this.forget(overlay);
      this.fit(overlay);
    }
  }

  #putOffIfFar(overlay: FallbackOverlay): boolean {
    const { host, element } = overlay;
    if (element.hasAttribute('mode') || host.getBoundingClientRect().top < 2 * innerHeight)
      return false;
    this.#far.set(host, overlay);
    this.#nearness.observe(host);
    return true;
  }

  readonly #fit = (): void => {
    const due = drain(this.#unfitted).filter(({ host }) => !this.#far.has(host));
    const overlays: FallbackOverlay[] = [];
    // An empty host gets its height from its fallback, which pushes those after it further off.
    for (let at = 0; at < due.length; at += Math.max(MANY, at)) {
      const some = due.slice(at, at + Math.max(MANY, at));
      const near = some.filter((overlay) => due.length <= MANY || !this.#putOffIfFar(overlay));
      near.forEach(display);
      takeStep(near, (placement) => placement.choose());
      overlays.push(...near);
    }
    const viewports = new Viewports();
    takeStep(overlays, (placement) => placement.grow());
    takeStep(overlays, (placement) => placement.stick(viewports));
    for (const overlay of overlays) {
      this.#observe(overlay.box, overlay);
      // An empty host can get content, a full one can lose it, and a float has its host's size only by script.
      this.#observe(overlay.host, overlay);
    }
  };
}

function takeStep(overlays: FallbackOverlay[], read: (placement: Placement) => Write): void {
  for (const write of overlays.map(({ placement }) => read(placement))) write?.();
}

function display({ element }: FallbackOverlay): void {
  if (!element.hasAttribute('mode')) element.setAttribute('mode', '');
}
