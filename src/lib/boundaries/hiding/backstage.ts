import { DOCUMENT, inject, Injectable, type OnDestroy } from '@angular/core';
import { AfterRender } from '../after-render';
import { AppLink } from '../../core/angular/app-link';
import { toggle } from '../../core/scheduling/toggle';
import { HiddenHost } from './hidden-host';
import { Scroller, scrollersAround } from './scroller';
import { ASIDE, UNVEIL, VeilSheet } from './veil-sheet';

/**
 * Where an app's hidden hosts wait: out of the flow, at the size and place that they will have.
 * It measures them all together, so that a render forces a few layouts however many it hides.
 */
@Injectable({ providedIn: 'root' })
export class Backstage implements OnDestroy {
  readonly #app = inject(AppLink);
  readonly #afterRender = inject(AfterRender);
  readonly #work = (): void => this.commit();
  readonly #document = inject(DOCUMENT);

  /** Whether this is a browser, which has a layout to keep. */
  readonly isOpen =
    !this.#app.isServer &&
    !!this.#document.adoptedStyleSheets &&
    !!this.#document.documentElement.checkVisibility?.();

  readonly #sheet = inject(VeilSheet);
  readonly #hidden = new Map<HTMLElement, HiddenHost>();
  readonly #scrollers = new Map<HTMLElement, Scroller>();

  // The work of the next commit.
  readonly #unfitted = new Set<HiddenHost>();
  readonly #revealed = new Set<HTMLElement>();
  readonly #disturbed = new Set<Scroller>();

  readonly #followWindow = toggle(() => {
    const window = this.#document.defaultView;
    const refit = (): void => this.#hidden.forEach((host) => this.#refit(host));
    this.#app.outside(() => window?.addEventListener('resize', refit));
    return () => window?.removeEventListener('resize', refit);
  });

  /** Hides an element, or if it is hidden, makes room for its new stand-ins. */
  hide(element: HTMLElement, standIns: () => Node[]): void {
    const host: HiddenHost =
      this.#hidden.get(element) ??
      this.#app.outside(
        () => new HiddenHost(element, this.#sheet, standIns, () => this.#refit(host)),
      );
    this.#hidden.set(element, host);
    this.#unfitted.add(host);
    this.#followWindow(true);
    this.#afterRender.queue(this.#work);
  }

  show(element: HTMLElement): void {
    const host = this.#release(element);
    if (!host) return;
    host.reveal();
    this.#revealed.add(element);
  }

  /** A host that is destroyed stays invisible and out of the flow while it animates away. */
  abandon(element: HTMLElement): void {
    if (this.#release(element)) element.setAttribute(ASIDE, '');
  }

  commit(): void {
    // With both a host and its fallback in the flow, a layout would make the browser scroll.
    for (const host of this.#unfitted) if (host.isNew) host.enterFlow();
    // All the reveals share one recalculation.
    for (const element of this.#revealed) void getComputedStyle(element).opacity;
    for (const scroller of this.#disturbed) scroller.trim();
    for (const element of this.#revealed) element.removeAttribute(UNVEIL);
    this.#revealed.clear();
    if (this.#unfitted.size) this.#fit(this.#unfitted);
    this.#unfitted.clear();
    this.#settleScrollers();
  }

  ngOnDestroy(): void {
    this.#followWindow(false);
    for (const scroller of this.#scrollers.values()) scroller.release();
  }

  #release(element: HTMLElement): HiddenHost | undefined {
    const host = this.#hidden.get(element);
    if (!host) return undefined;
    host.release();
    this.#setScrollers(host, []);
    this.#hidden.delete(element);
    this.#unfitted.delete(host);
    this.#followWindow(this.#hidden.size > 0);
    this.#afterRender.queue(this.#work);
    return host;
  }

  /** Each step changes styles, and then reads the layout. Every host takes one before any takes the next. */
  #fit(hosts: Set<HiddenHost>): void {
    const scrollers = this.#disturbed;
    for (const host of hosts) for (const scroller of host.scrollers) scrollers.add(scroller);
    for (const scroller of scrollers) scroller.beforeFit(hosts);

    // In the flow with no fallback, as they will be.
    for (const host of hosts) host.enterFlow();
    this.#write();
    for (const host of hosts) {
      const { leavesFlow, top } = host.readInFlow();
      this.#setScrollers(host, leavesFlow ? scrollersAround(host.element) : [], top);
    }
    for (const scroller of scrollers) scroller.readInFlow();

    // With no content, which shows the sizes that come from outside.
    this.#write();
    for (const host of hosts) host.readEmptied();
    for (const scroller of scrollers) scroller.readHeight();

    // Out of the flow, which shows the scrollers that miss them.
    this.#write();
    for (const scroller of scrollers) scroller.readHeight();
    for (const host of hosts) host.tellScrollers();

    // Beside their fallbacks.
    for (const host of hosts) host.returnStandIns();
    this.#write();
    for (const scroller of scrollers) scroller.putBack();
    for (const scroller of scrollers) scroller.trim();
    for (const host of hosts) host.readPlaced();

    // Moved to where they were.
    this.#write();
    for (const host of hosts) host.observe();
  }

  /** Nobody sees the host, so this need not be done before the paint. */
  #refit(host: HiddenHost): void {
    this.#unfitted.add(host);
    this.#app.outside(() => requestAnimationFrame(this.#work));
  }

  #setScrollers(host: HiddenHost, elements: HTMLElement[], top = 0): void {
    const scrollers = elements.map((element) => {
      const scroller =
        this.#scrollers.get(element) ??
        new Scroller(element, this.#sheet, this.#hidden.get(element)?.position);
      this.#scrollers.set(element, scroller);
      scroller.add(host, top);
      return scroller;
    });
    for (const scroller of [...host.scrollers, ...scrollers]) {
      if (!scrollers.includes(scroller)) scroller.hosts.delete(host);
      this.#disturbed.add(scroller);
    }
    host.scrollers = scrollers;
  }

  /** Keeps the reader's place, and then lets go of the scrollers that have no hidden host left. */
  #settleScrollers(): void {
    // A strut that got shorter afterwards would cut the offset that they are about to set.
    this.#write();
    for (const scroller of this.#disturbed) scroller.settle();
    this.#disturbed.clear();
    for (const [element, scroller] of this.#scrollers) {
      if (scroller.hosts.size) continue;
      scroller.release();
      this.#scrollers.delete(element);
    }
    this.#write();
  }

  #write(): void {
    for (const scroller of this.#disturbed) scroller.mark();
    // A scroller may be a hidden host too, and then that rule has to win.
    this.#sheet.write([...this.#scrollers.values(), ...this.#hidden.values()]);
  }
}
