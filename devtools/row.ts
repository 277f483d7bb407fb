/** One line of the panel. It stays in place as its texts change, so that the focus does. */
export class Row {
  readonly element: HTMLElement;
  /** What pointing at it outlines. */
  target: WeakRef<Node> | undefined;
  readonly #title: HTMLElement;
  readonly #detail: HTMLElement;

  constructor(
    document: Document,
    point: (node: Node | undefined) => void,
    force?: (on: boolean) => void,
  ) {
    const element = (this.element = document.createElement('li'));
    this.#title = element.appendChild(document.createElement('span'));
    this.#detail = element.appendChild(document.createElement('p'));
    element.tabIndex = 0;
    for (const type of ['pointerenter', 'focusin'])
      element.addEventListener(type, () => point(this.target?.deref()));
    for (const type of ['pointerleave', 'focusout'])
      element.addEventListener(type, () => point(undefined));
    if (!force) return;
    const box = Object.assign(document.createElement('input'), { type: 'checkbox' });
    box.addEventListener('change', () => force(box.checked));
    element.appendChild(document.createElement('label')).append(box, 'Force');
  }

  show(title: string, detail: string, target: Node | undefined): void {
    if (this.#title.textContent !== title) this.#title.textContent = title;
    if (this.#detail.textContent !== detail) this.#detail.textContent = detail;
    this.target = target && new WeakRef(target);
  }
}
