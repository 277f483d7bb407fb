import { inject, Injectable, type OnDestroy } from '@angular/core';
import { App } from '../../core/app/app';
import { drain } from '../../core/drain';
import { ancestorsOf } from '../../shared/flat-tree';
import { AfterRender } from '../after-render';
import { HIDING, OVERLAY } from './stylesheet';

const EVENTS = ['click', 'focus', 'focusin', 'blur', 'focusout'];

/** Keeps hiding from leaving traces: the events and the transitions that a change of visibility causes. */
@Injectable({ providedIn: 'root' })
export class HiddenContent implements OnDestroy {
  readonly #app = inject(App);
  readonly #afterRender = inject(AfterRender);
  readonly #windows = new Set<Window>();
  readonly #changed = new Set<Element>();
  readonly #guard = (event: Event): void => guard(event);

  /** A host has been hidden or shown. */
  noteChange(host: Element): void {
    this.#changed.add(host);
    this.#afterRender.queue(this.#finishTransitions, 'last');
    const window = host.ownerDocument.defaultView;
    if (!window || this.#windows.has(window)) return;
    this.#windows.add(window);
    for (const type of EVENTS)
      this.#app.outside(() => window.addEventListener(type, this.#guard, true));
  }

  ngOnDestroy(): void {
    for (const window of this.#windows)
      for (const type of EVENTS) window.removeEventListener(type, this.#guard, true);
  }

  /** Content with `transition: all` would fade. They are finished, since a component may wait for the end of one. */
  readonly #finishTransitions = (): void => {
    const hosts = new Set(drain(this.#changed));
    const isOurs = (animation: Animation): boolean => {
      const { transitionProperty: property } = animation as CSSTransition;
      if (!/^(opacity|visibility)$/.test(property)) return false;
      const target = (animation.effect as KeyframeEffect).target!;
      const around =
        property === 'opacity' ? [target.parentElement!] : [target, ...ancestorsOf(target)];
      return around.some((each) => hosts.has(each));
    };
    for (const root of new Set([...hosts].map((host) => host.getRootNode() as Partial<Document>))) {
      // The end of one begins the next, in a child that inherits the visibility.
      for (let running; (running = root.getAnimations?.().filter(isOurs))?.length;)
        for (const animation of running) animation.finish();
    }
  };
}

/**
 * Keeps an event of hidden content from the app. A field that loses the focus by being hidden would
 * count as touched, and Enter in a form clicks its first button even if that is hidden.
 */
function guard(event: Event): void {
  const path = event.composedPath() as HTMLElement[];
  const end = path.findIndex((each) => each.matches?.(':modal'));
  // The way from a fallback to its own host leads through the overlay.
  const hides = (each: HTMLElement, at: number): boolean =>
    each.hasAttribute?.(HIDING) &&
    !path.slice(0, at).some((inner) => inner.localName === OVERLAY && inner.parentNode === each);
  const host = (end < 0 ? path : path.slice(0, end)).find(hides);
  if (!host || !event.isTrusted || (host === path[0] && host.matches('[tabindex="-1"]'))) return;
  event.preventDefault();
  event.stopPropagation();
  // A style of its own can keep an element focusable.
  if (event.type === 'focus' && host.getAttribute(HIDING) === 'hidden') path[0].blur();
}
