import { add, write } from './page';

export interface RowContent {
  /** What it is, in bold, and where. */
  readonly kind: string;
  readonly place: string;
  readonly state: string;
  /** A line for each thing that it waits for, or that has failed. */
  readonly causes: readonly string[];
  readonly depth: number;
  /** What pointing at it outlines. */
  readonly target: Element | undefined;
}

/** One line of the panel. It stays in place as its texts change, so that the focus does. */
export class Row {
  readonly element: HTMLElement;
  readonly #texts: Record<'kind' | 'place' | 'state' | 'causes', HTMLElement>;
  readonly #box: HTMLInputElement | undefined;
  #target: WeakRef<Element> | undefined;

  constructor(list: Element, point: (row?: Row) => void, force?: (on: boolean) => void) {
    const element = (this.element = add(list, 'li'));
    const title = add(element, 'div');
    const [kind, place] = [add(title, 'strong'), add(title, 'span')];
    const state = add(element, 'span', { className: 'state' });
    if (force) {
      const label = add(element, 'label');
      const box = (this.#box = add(label, 'input', { type: 'checkbox' }));
      label.append('Force');
      box.addEventListener('change', () => force(box.checked));
    }
    this.#texts = { kind, place, state, causes: add(element, 'p') };
    // One stop of the Tab key for each row.
    element.tabIndex = force ? -1 : 0;
    for (const type of ['pointerenter', 'focusin'])
      element.addEventListener(type, () => point(this));
    for (const type of ['pointerleave', 'focusout']) element.addEventListener(type, () => point());
  }

  get target(): Element | undefined {
    return this.#target?.deref();
  }

  show({ kind, place, state, causes, depth, target }: RowContent): void {
    const { element } = this;
    write(this.#texts.kind, kind);
    write(this.#texts.place, ` ${place}`);
    write(this.#texts.state, state);
    write(this.#texts.causes, causes.join('\n'));
    element.dataset['state'] = state;
    element.ariaLevel = `${depth + 1}`;
    element.style.setProperty('--depth', `${depth}`);
    if (this.#box) this.#box.ariaLabel = `Force ${kind} ${place}`;
    this.#target = target && new WeakRef(target);
  }
}
