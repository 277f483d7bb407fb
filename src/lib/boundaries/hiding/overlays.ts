import { DOCUMENT, inject, Injectable, type OnDestroy } from '@angular/core';
import { AppLink } from '../../core/angular/app-link';
import { drain } from '../../core/scheduling/drain';
import { AfterRender } from '../after-render';
import { FallbackOverlay, sizeOf } from './fallback-overlay';
import { visibleAreas } from './visible-area';

/** With more overlays than these, only those near the window are displayed. */
const MAX_DISPLAYED = 50;

/** Keeps an app's overlays on their hosts. All take each step together, so many cost no more layouts than one. */
@Injectable({ providedIn: 'root' })
export class Overlays implements OnDestroy {
  readonly #app = inject(AppLink);
  readonly #afterRender = inject(AfterRender);
  readonly #window = inject(DOCUMENT).defaultView!;
  /** Several apps can share a document. */
  readonly #prefix = `--rx-${Math.random().toString(36).slice(2, 8)}`;
  #count = 0;
  /** Those of hidden hosts, by their hosts. */
  readonly #active = new Map<Element, FallbackOverlay>();
  readonly #byElement = new WeakMap<Node, FallbackOverlay>();
  readonly #unfitted = new Set<FallbackOverlay>();
  /** It ends all the listeners. */
  #listening: AbortController | undefined;

  // A change of size in the observer's own callback would be reported as an error.
  readonly #sizes = this.#app.outside(
    () =>
      new ResizeObserver((entries) => {
        for (const { target } of entries) {
          const overlay = this.#active.get(target);
          const isHidden = overlay?.isInUse && overlay.element.hidden;
          if (overlay && !isHidden && overlay.hostSize !== sizeOf(overlay.host))
            this.#unfitted.add(overlay);
        }
        if (this.#unfitted.size) requestAnimationFrame(this.#fit);
      }),
  );
  /** Angular takes nodes out of an overlay when it moves their view, or when they have animated away. */
  readonly #children = this.#app.outside(
    () =>
      new MutationObserver((records) => {
        for (const { target, removedNodes } of records) {
          const overlay = this.#byElement.get(target)!;
          if (this.#active.get(overlay.host) !== overlay) overlay.end();
          else if (removedNodes.length && overlay.isInUse) this.fit(overlay);
        }
      }),
  );

  readonly #nearness = this.#app.outside(() => {
    const onChange = (entries: IntersectionObserverEntry[]): void => {
      for (const { target, isIntersecting } of entries) {
        const overlay = this.#active.get(target);
        if (overlay?.isInUse && isIntersecting === overlay.element.hidden) this.fit(overlay);
      }
    };
    return new IntersectionObserver(onChange, {
      rootMargin: '99% 0px',
      root: this.#window.document,
    });
  });

  add(host: HTMLElement, nodes: () => Node[]): FallbackOverlay {
    const overlay = new FallbackOverlay(host, nodes, `${this.#prefix}${this.#count++}`);
    this.#active.set(host, overlay);
    this.#byElement.set(overlay.element, overlay);
    this.#sizes.observe(host, { box: 'border-box' });
    this.#children.observe(overlay.element, { childList: true });
    return overlay;
  }

  /** Has an overlay fitted to its host when the render is over. */
  fit(overlay: FallbackOverlay): void {
    this.#unfitted.add(overlay);
    this.#afterRender.queue(this.#fit);
  }

  remove(overlay: FallbackOverlay): void {
    this.#active.delete(overlay.host);
    this.#unfitted.delete(overlay);
    this.#sizes.unobserve(overlay.host);
    this.#nearness.unobserve(overlay.host);
    overlay.end();
    if (!this.#active.size) this.#stopListening();
  }

  ngOnDestroy(): void {
    this.#stopListening();
    this.#sizes.disconnect();
    this.#nearness.disconnect();
    this.#children.disconnect();
  }

  readonly #fit = (): void => {
    const overlays = drain(this.#unfitted);
    const areaIn = visibleAreas();
    const hasMany = this.#active.size > MAX_DISPLAYED;
    readThenWrite(overlays, (each) => {
      if (!hasMany || !each.isInUse) return each.place(areaIn);
      this.#nearness.observe(each.host);
      return each.isFar ? () => each.hide() : each.place(areaIn);
    });
    readThenWrite(overlays, (each) => each.growHost());
    this.#follow(overlays);
  };

  #follow(overlays: FallbackOverlay[]): void {
    if (!overlays.length) return;
    const areaIn = visibleAreas();
    // A scroll in a shadow root does not reach the window.
    const targets = new Set<EventTarget>([this.#window]);
    readThenWrite(overlays, (each) => each.follow(areaIn, (clipper) => targets.add(clipper)));
    const options = { signal: (this.#listening ??= new AbortController()).signal, passive: true };
    this.#app.outside(() => {
      for (const target of targets) target.addEventListener('scroll', this.#followAll, options);
      this.#window.addEventListener('resize', this.#followAll, options);
    });
  }

  readonly #followAll = (): void => this.#follow([...this.#active.values()]);

  #stopListening(): void {
    this.#listening?.abort();
    this.#listening = undefined;
  }
}

function readThenWrite<T>(items: T[], read: (item: T) => (() => void) | undefined): void {
  for (const write of items.map(read)) write?.();
}
