import { Cell, Trail } from './cell';
import { FollowerCell } from './follower-cell';

/** Mirrors, and passes writes on to, the cell that `pick` finds in the outer cell's value. */
export class ProxyCell<Outer, T> extends FollowerCell<T> {
  #target?: Cell<T>;
  #seenOuter?: object;
  #seenTarget?: object;
  readonly #outer: Cell<Outer>;
  readonly #pick: (outer: Outer) => Cell<T> | undefined;

  constructor(outer: Cell<Outer>, pick: (outer: Outer) => Cell<T> | undefined) {
    super();
    this.#outer = outer;
    this.#pick = pick;
    outer.followers.add(this);
    this.teardown.add(() => {
      this.#leaveTarget();
      outer.followers.delete(this);
    });
    this.start();
    if (outer.lifetime) this.completeWith(outer.lifetime);
  }

  override get address(): symbol {
    return this.#target?.address ?? super.address;
  }

  override get trail(): Trail {
    return this.ownTrail ?? this.#target?.trail ?? super.trail;
  }

  override write(value: T, trail?: Trail): void {
    if (!this.refresh().ending) this.#target?.write(value, trail);
  }

  override flush(): void {
    if (!this.refresh().ending) this.#target?.flush();
  }

  protected update(): void {
    const { held } = this.pull(this.#outer);
    let switched = false;
    if (held && held !== this.#seenOuter) {
      this.#seenOuter = held;
      const target = this.#pick(held.value);
      if (this.ending) return;
      switched = target !== this.#target;
      if (switched) this.#switchTo(target);
    }

    const inner = this.#target && this.pull(this.#target).held;
    if (!inner) this.held = undefined;
    else if (inner !== this.#seenTarget) this.take(inner.value);
    this.#seenTarget = inner;
    // A switch is a change of its own, wherever the target's value has been before.
    if (switched) this.restartTrail();

    if (this.#outer.ending && (!this.#target || this.#target.ending))
      this.seal({ kind: 'complete' });
  }

  #switchTo(target: Cell<T> | undefined): void {
    this.#leaveTarget();
    if (target && this.#leadsTo(target.refresh())) {
      throw new Error(
        'RXF046: the getter given to inner() returned the proxy itself, or a conduit that ' +
          'follows it. Return the conduit that holds the value.',
      );
    }
    this.#target = target;
    target?.followers.add(this);
  }

  #leaveTarget(): void {
    // The target may be the outer cell itself, which is still followed.
    if (this.#target !== (this.#outer as Cell<unknown>)) this.#target?.followers.delete(this);
    this.#target = this.#seenTarget = undefined;
  }

  #leadsTo(cell: Cell<unknown>): boolean {
    const downstream = new Set<Cell<unknown>>([this]);
    for (const { followers } of downstream) followers.forEach((next) => downstream.add(next));
    return downstream.has(cell);
  }
}
