import { add } from './page';
import type { Row } from './row';

/** The frame around the element of the row that is pointed at. */
export class Outline {
  readonly #frame: HTMLElement;
  #row: Row | undefined;

  constructor(parent: Element) {
    this.#frame = add(parent, 'div', { className: 'outline', hidden: true });
  }

  follow(row?: Row): void {
    this.#row = row;
    this.update();
  }

  /** Puts it where the element is now, or takes it down if that or the row is gone. */
  readonly update = (): void => {
    const target = this.#row?.element.isConnected ? this.#row.target : undefined;
    this.#frame.hidden = !target?.isConnected;
    if (!target) return;
    const range = target.ownerDocument.createRange();
    range.selectNodeContents(target);
    // An element with `display: contents` has no box of its own.
    const { left, top, width, height } = (
      target.getClientRects().length ? target : range
    ).getBoundingClientRect();
    this.#frame.style.cssText = `left: ${left}px; top: ${top}px; width: ${width}px; height: ${height}px`;
  };
}
