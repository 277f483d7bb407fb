import { Observable } from 'rxjs';
import { Cell } from './cell';
import { FollowerCell } from './follower-cell';

interface Input {
  readonly key: string;
  readonly cell: Cell<unknown>;
  seen?: object;
}

/** Computes its value from the latest value of each of its inputs. */
export class DerivedCell<T> extends FollowerCell<T> {
  readonly #inputs: Input[];
  readonly #compute: (values: Record<string, unknown>) => T;

  constructor(
    sources: readonly (readonly [key: string, source: Cell<unknown> | Observable<unknown>])[],
    compute: (values: Record<string, unknown>) => T,
  ) {
    super();
    this.#compute = compute;
    this.#inputs = sources.map(([key, source]) => ({
      key,
      cell: source instanceof Cell ? source : this.#record(source),
    }));
    for (const { cell } of this.#inputs) {
      cell.followers.add(this);
      this.teardown.add(() => cell.followers.delete(this));
    }
    this.start();
  }

  protected update(): void {
    const inputs = this.#inputs;
    for (const { cell } of inputs) this.pull(cell);

    const changed = !inputs.length || inputs.some(({ cell, seen }) => cell.held !== seen);
    if (changed && inputs.every(({ cell }) => cell.held)) {
      for (const input of inputs) input.seen = input.cell.held;
      const value = this.#compute(
        Object.fromEntries(inputs.map(({ key, cell }) => [key, cell.held?.value])),
      );
      if (!this.ending) this.take(value);
    }
    if (inputs.every(({ cell }) => cell.ending)) this.seal({ kind: 'complete' });
  }

  /** Gives a source that is no conduit a cell, fed for as long as this one lives. */
  #record(source: Observable<unknown>): Cell<unknown> {
    const cell = new Cell<unknown>();
    this.teardown.add(
      source.subscribe({
        next: (value) => cell.write(value),
        error: (error: unknown) => cell.end({ kind: 'error', error }),
        complete: () => cell.end({ kind: 'complete' }),
      }),
    );
    return cell;
  }
}
