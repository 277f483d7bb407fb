import { DOCUMENT, inject, Injectable, type OnDestroy } from '@angular/core';
import { App } from '../../core/app/app';
import { ancestorsOf, focusedIn } from '../../shared/flat-tree';

const OPEN = ':modal, [aria-expanded=true]:is([aria-haspopup], [role=combobox]), :is(select:open)';
const EVENTS = ['submit', 'input', 'focusin'];

/** Tells whether hiding an element would take something away that the user is using. */
@Injectable({ providedIn: 'root' })
export class ContentInUse implements OnDestroy {
  readonly #document = inject(DOCUMENT);
  /** The form that has been submitted since the user last typed or moved the focus. */
  #submitted: WeakRef<Node> | undefined;
  readonly #note = ({ type, target }: Event): void => {
    this.#submitted = type === 'submit' ? new WeakRef(target as Node) : undefined;
  };

  constructor() {
    for (const type of EVENTS)
      inject(App).outside(() => this.#document.addEventListener(type, this.#note, true));
  }

  isIn(host: HTMLElement): boolean {
    const focused = focusedIn(host);
    // A selector does not look into shadow roots, but what is open in one has the focus.
    const path = focused ? [focused, ...ancestorsOf(focused)] : [host];
    const isSubmitted = path.includes(this.#submitted?.deref() as HTMLElement);
    // What the user does in a frame cannot be seen, so it counts as a field.
    if (focused?.matches(':read-write, iframe') && !isSubmitted) return true;
    const inside = Array.from(
      host.querySelectorAll(`${OPEN}, [popovertarget], [commandfor], video, audio`),
    );
    return [...path.slice(0, path.indexOf(host) + 1), ...inside].some(isInUse);
  }

  ngOnDestroy(): void {
    for (const type of EVENTS) this.#document.removeEventListener(type, this.#note, true);
  }
}

function isInUse(element: Element): boolean {
  const { paused, muted, volume } = element as Partial<HTMLMediaElement>;
  const { popoverTargetElement, commandForElement } = element as unknown as Record<string, Element>;
  const popover = popoverTargetElement ?? commandForElement;
  const isHeard = paused === false && !muted && !!volume;
  return isHeard || element.matches(OPEN) || !!popover?.matches(':popover-open');
}
