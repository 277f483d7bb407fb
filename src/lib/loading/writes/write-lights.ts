import {
  afterEveryRender,
  ChangeDetectorRef,
  DestroyRef,
  inject,
  Injector,
  untracked,
} from '@angular/core';
import { App } from '../../core/app/app';
import { componentOf } from '../../shared/component-of';
import { ancestorsOf, inDocumentOrder } from '../../shared/flat-tree';
import { hostNode } from '../../shared/host-node';
import { LIGHT, Lights, type Light, type WriteFailures } from '../../shared/lights';
import { toggle } from '../../shared/toggle';
import type { Failure } from './call';

/** Finds the lights that show one action's failures. Construct it in the owner's context. */
export class WriteLights implements WriteFailures {
  readonly failures: ReadonlySet<Failure>;
  readonly retry: () => void;
  readonly dismiss: () => void;
  readonly #app = inject(App);
  readonly #nearest = inject(LIGHT, { optional: true });
  readonly #ownerNode = hostNode(inject(Injector));
  readonly #lights = inject(Lights);
  readonly #detector = inject(ChangeDetectorRef, { optional: true });
  /** Those that name the action in `rxErrorLightFor`. */
  readonly #naming = new Set<Light>();
  /** Those that show the failures because no light that names the action, or is around it, is in view. */
  #spare: Light[] = [];
  #showing: Light[] = [];
  #hasOwner = true;
  /** Any render can bring a light onto the page, or take one off. */
  readonly #followRenders = toggle(() => {
    const hook = afterEveryRender(() => this.#choose(), { injector: this.#app.injector });
    return () => hook.destroy();
  });

  constructor(failures: ReadonlySet<Failure>, retry: () => void, dismiss: () => void) {
    this.failures = failures;
    this.retry = retry;
    this.dismiss = dismiss;
    inject(DestroyRef).onDestroy(() => {
      this.#hasOwner = false;
      this.update();
    });
  }

  setNamedBy(light: Light, isNamed: boolean): void {
    this.#naming[isNamed ? 'add' : 'delete'](light);
    this.update();
  }

  update(): void {
    if (this.#app.ref.destroyed) return;
    // In an app with no lights, nobody could ever dismiss the failure of a page that has gone.
    const isWanted = this.failures.size > 0 && (this.#hasOwner || !!this.#lights.all);
    if (!isWanted && !this.#showing.length) return this.#followRenders(false);
    untracked(() => {
      this.#followRenders(isWanted);
      this.#choose();
      for (const light of this.#showing) light.showWrites(this, true);
    });
  }

  #choose(): void {
    const before = this.#showing;
    const own = [...this.#naming, ...this.#lightAround()];
    const needsSpare = this.failures.size > 0 && !own.some((light) => this.#isInView(light));
    this.#spare = needsSpare ? this.#spareLights() : [];
    this.#showing = this.failures.size ? [...own, ...this.#spare] : [];
    const [old, now] = [new Set(before), new Set(this.#showing)];
    for (const light of old) if (!now.has(light)) light.showWrites(this, false);
    for (const light of now) if (!old.has(light)) light.showWrites(this, true);
  }

  /** The nearest light, unless the owner is off its page, as a detached route is. */
  #lightAround(): Light[] {
    let light = this.#nearest;
    while (light?.isDestroyed) light = light.outer;
    const isAway = this.#hasOwner && this.#ownerNode?.isConnected === false;
    return light && !(isAway && light.host.isConnected) ? [light] : [];
  }

  /** A light that is on stays on, since an app may hide what is around it for that very reason. */
  #spareLights(): Light[] {
    const kept = this.#spare.filter(({ isDestroyed, host }) => !isDestroyed && host.isConnected);
    if (kept.some((light) => this.#isInView(light))) return kept;
    const all = [...(this.#lights.all ?? [])].sort((a, b) => inDocumentOrder(a.host, b.host));
    const own = all.filter((light) => this.#isInOwnTemplate(light));
    const ranked = [...own, ...all].sort((a, b) => +b.hasContent - +a.hasContent);
    const first = ranked.find((light) => this.#isInView(light));
    return first ? [...kept, first] : kept;
  }

  #isInOwnTemplate({ injector }: Light): boolean {
    const component = this.#hasOwner && this.#detector && componentOf(this.#detector);
    const type = component && (component.constructor as new () => object);
    return !!type && injector.get(type, null, { skipSelf: true, host: true }) === component;
  }

  /** A light shows beside its host, so only the elements around that count. */
  #isInView({ isDestroyed, host }: Light): boolean {
    if (isDestroyed || this.#app.isServer) return !isDestroyed;
    const path = [host, ...ancestorsOf(host)];
    const shows = (child: Element, at: number): boolean => {
      const parent = path[at + 1];
      const { display, visibility } = getComputedStyle(parent);
      const isClosed = parent.matches('details:not([open])') && child.localName !== 'summary';
      const isHidden = parent.hasAttribute('data-rx-hiding') || (!at && visibility === 'hidden');
      return display !== 'none' && !isClosed && !isHidden;
    };
    return host.isConnected && path.slice(0, -1).every(shows);
  }
}
