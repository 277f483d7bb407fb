import { afterNextRender, inject, Injectable } from '@angular/core';
import { App } from '../core/app/app';
import type { Binding } from '../core/binding';
import { parentElementOf } from '../shared/flat-tree';
import { elementAround } from '../shared/host-node';
import { elementOf, notesOf } from './notes';

/** Where a binding is. With `null` it cannot tell, as in a service, and counts as around everything. */
type Place = Element | null;

/** The bindings that Angular has been told of, and has yet to render. */
interface Render {
  /** Whether it ends with Angular's next render. Otherwise it has nothing for that, and ends with its batch. */
  awaitsRender: boolean;
  /** The places of its bindings, and all the places around those. */
  readonly around: Set<Place>;
  /** The places of those whose values may be read further in. */
  readonly scopes: Set<Place>;
}

/**
 * Keeps paced bindings from being seen behind each other. A value that goes to Angular takes along
 * the waiting bindings around it, since one may be its `@if`. If the template can hand that value
 * further in, it also takes those inside, since one may be an index into it.
 */
@Injectable({ providedIn: 'root' })
export class Companions {
  readonly #app = inject(App);
  readonly #places = new Map<Binding, Place>();
  readonly #waiting = new Map<Place, Set<Binding>>();
  #render: Render | undefined;

  add(binding: Binding): void {
    const place = placeOf(binding);
    this.#places.set(binding, place);
    this.#waiting.set(place, (this.#waiting.get(place) ?? new Set()).add(binding));
  }

  delete(binding: Binding): void {
    const place = this.#places.get(binding)!;
    if (!this.#places.delete(binding)) return;
    const neighbours = this.#waiting.get(place)!;
    if (neighbours.size > 1) neighbours.delete(binding);
    else this.#waiting.delete(place);
  }

  /** Whether a binding's new value belongs with one that has gone, and so must reach the same render. */
  follows(binding: Binding): boolean {
    if (!this.#render || binding.isWaiting) return false;
    const { around, scopes } = this.#render;
    let place = placeOf(binding);
    if (around.has(place)) return true;
    if (!scopes.size || !feedsTemplate(binding)) return false;
    while (place && !scopes.has(place)) place = parentElementOf(place);
    return scopes.has(place);
  }

  /** Notes that a binding goes, and gives the waiting ones that must go with it. */
  of(binding: Binding): Binding[] {
    const render = (this.#render ??= this.#beginRender());
    const { around, scopes } = render;
    const own = this.#places.get(binding) ?? placeOf(binding);
    const found: Binding[] = [];
    for (let place = own; !around.has(place); place = place && parentElementOf(place)) {
      around.add(place);
      for (const each of this.#waiting.get(place) ?? []) if (each !== binding) found.push(each);
    }
    if (!feedsTemplate(binding)) return found;
    if (!render.awaitsRender) afterNextRender(() => (this.#render = undefined), this.#app);
    render.awaitsRender = true;
    const isText = notesOf(binding).node?.nodeName === '#text';
    if (isText || scopes.has(own)) return found;
    scopes.add(own);
    const inside = own ? this.#waitingInside(own, []) : [...this.#places.keys()];
    return found.concat(inside.filter(feedsTemplate));
  }

  #waitingInside(element: Element, found: Binding[]): Binding[] {
    for (const root of element.shadowRoot ? [element, element.shadowRoot] : [element]) {
      for (let child = root.firstElementChild; child; child = child.nextElementSibling) {
        found.push(...(this.#waiting.get(child) ?? []));
        this.#waitingInside(child, found);
      }
    }
    return found;
  }

  #beginRender(): Render {
    this.#app.afterTick(() => {
      if (!this.#render?.awaitsRender) this.#render = undefined;
    });
    return { awaitsRender: false, around: new Set(), scopes: new Set() };
  }
}

/** Whether a template can compute with its value. */
function feedsTemplate({ needsTick, isEffect }: Binding): boolean {
  return needsTick && !isEffect;
}

function placeOf(binding: Binding): Place {
  const element = elementOf(binding);
  // Content that is not projected is off the page, so it stands where it was written.
  return element?.isConnected
    ? element
    : (elementAround(binding.injector, (outer) => outer.isConnected) ?? null);
}
