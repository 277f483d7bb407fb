import { DOCUMENT, inject, Injectable, type OnDestroy } from '@angular/core';
import { Scheduler } from '../../core/scheduling/scheduler';
import { LAST, type Task } from '../../core/scheduling/task';
import { toggle } from '../../core/scheduling/toggle';
import { HiddenHost } from './hidden-host';
import { Marks } from './marks';
import { VeilSheet } from './veil-sheet';

/**
 * Where an app's hidden hosts wait: out of the flow, at the size and place that they will have.
 * It measures them all together, so that a render forces a few layouts however many it hides.
 */
@Injectable({ providedIn: 'root' })
export class Backstage implements Task, OnDestroy {
  /** After every boundary has settled. */
  readonly order = LAST + 1;
  readonly #scheduler = inject(Scheduler);
  readonly #document = inject(DOCUMENT);

  /** Whether this is a browser, which has a layout to keep. */
  readonly isOpen =
    !this.#scheduler.server &&
    !!this.#document.adoptedStyleSheets &&
    !!this.#document.documentElement.checkVisibility?.();

  #sheet: VeilSheet | undefined;
  readonly #marks = new Marks();
  readonly #hidden = new Map<HTMLElement, HiddenHost>();
  readonly #unfitted = new Set<HiddenHost>();
  readonly #revealed = new Set<HiddenHost>();
  readonly #followWindow = toggle(() => {
    const window = this.#document.defaultView;
    const refit = (): void => this.#hidden.forEach((host) => this.#refit(host));
    this.#scheduler.angular.outside(() => window?.addEventListener('resize', refit));
    return () => window?.removeEventListener('resize', refit);
  });

  hide(element: HTMLElement, standIns: () => Node[]): void {
    if (this.#hidden.has(element)) return;
    const sheet = (this.#sheet ??= new VeilSheet());
    const host: HiddenHost = this.#scheduler.angular.outside(
      () => new HiddenHost(element, sheet, this.#marks, standIns, () => this.#refit(host)),
    );
    this.#hidden.set(element, host);
    this.#unfitted.add(host);
    this.#followWindow(true);
    this.#scheduler.schedule(this, 'immediate');
  }

  show(element: HTMLElement): void {
    const host = this.forget(element);
    if (!host) return;
    host.reveal();
    this.#revealed.add(host);
    this.#scheduler.schedule(this, 'immediate');
  }

  /** Stops following an element. One that is destroyed stays invisible while it animates away. */
  forget(element: HTMLElement): HiddenHost | undefined {
    const host = this.#hidden.get(element);
    if (!host) return undefined;
    host.release();
    this.#hidden.delete(element);
    this.#unfitted.delete(host);
    this.#followWindow(this.#hidden.size > 0);
    return host;
  }

  commit(): void {
    const [revealed, unfitted] = [[...this.#revealed], [...this.#unfitted]];
    this.#revealed.clear();
    this.#unfitted.clear();
    for (const host of revealed) host.afterReveal();
    for (const host of revealed) host.endReveal();
    if (unfitted.length) this.#fit(unfitted);
  }

  ngOnDestroy(): void {
    this.#followWindow(false);
    this.#sheet?.leave(this.#document);
  }

  /** Each step changes styles, and then reads the layout. Every host takes one before any takes the next. */
  #fit(hosts: HiddenHost[]): void {
    let fittings = hosts.map((host) => host.fit());
    while (fittings.length) {
      fittings = fittings.filter((fitting) => !fitting.next().done);
      this.#marks.write();
      this.#sheet!.write(this.#hidden.values());
    }
  }

  /** Nobody sees the host, so this need not be done before the paint. */
  #refit(host: HiddenHost): void {
    this.#unfitted.add(host);
    this.#scheduler.schedule(this, 'frame');
  }
}
