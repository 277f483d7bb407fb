import { Cell } from './cell';

/** A cell whose state is computed from other cells. It pulls them up to date before it reads. */
export abstract class FollowerCell<T> extends Cell<T> {
  #updating = false;

  override refresh(): this {
    if (!this.stale) return this;
    this.stale = false;
    if (this.ending) return this;
    if (this.#updating) {
      const error = new Error(
        'RXF045: the function given to derived() or inner() wrote to a conduit that it depends ' +
          'on. Keep the function free of writes, and write from a subscriber.',
      );
      this.seal({ kind: 'error', error });
      return this;
    }
    this.#updating = true;
    try {
      this.update();
    } catch (error) {
      this.seal({ kind: 'error', error });
    }
    this.#updating = false;
    return this;
  }

  /** Computes the first state. A subclass calls it once its own fields are set. */
  protected start(): void {
    this.stale = true;
    this.spread();
  }

  /** Brings `cell` up to date, and throws its error if it has failed. */
  protected pull<V>(cell: Cell<V>): Cell<V> {
    const { ending } = cell.refresh();
    if (ending?.kind === 'error') throw ending.error;
    return cell;
  }

  /** Takes the state that follows from the other cells. A throw fails this one. */
  protected abstract update(): void;
}
