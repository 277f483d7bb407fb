import type { Binding } from '../core/binding/binding';
import { DEADLINE } from './budget';
import { isNear, isSeen, parentElementOf, Screen, type Spot } from './screen';

/** How many off-screen bindings a frame looks at again, to learn whether the layout has shifted. */
const SAMPLE = 4;
/** The least milliseconds between two looks at all of them that frames ask for. */
const SURVEY_GAP = 500;

interface Entry {
  /** The node that the binding is written on. */
  readonly node: Node | undefined;
  readonly since: number;
  spot: Spot | undefined;
}

/**
 * The bindings of a region whose values wait. Each is located once as it begins to wait, so that a
 * frame reads the layout only for those that are new, and walks only those that it takes.
 */
export class Backlog {
  /** Whether elements may have changed places. */
  isShifted = false;
  readonly #document: Document;
  readonly #onScroll: () => void;
  #screen: Screen | undefined;
  readonly #new = new Map<Binding, Node | undefined>();
  /** Oldest first. */
  readonly #unseen = new Map<Binding, Entry>();
  #sampled: Iterator<[Binding, Entry], undefined> | undefined;
  #surveyed = -Infinity;

  constructor(document: Document, onScroll: () => void) {
    this.#document = document;
    this.#onScroll = onScroll;
  }

  get size(): number {
    return this.#new.size + this.#unseen.size;
  }

  add(binding: Binding, node: Node | undefined): void {
    if (!this.#unseen.has(binding)) this.#new.set(binding, node);
  }

  delete(binding: Binding): void {
    this.#new.delete(binding);
    this.#unseen.delete(binding);
  }

  /** Takes out what was off screen and is seen now. Only a paced frame can afford to `putOff` a survey. */
  #takeRevealed(now: number, putOff: boolean): Binding[] {
    const hasScrolled = this.#screen?.read();
    this.isShifted ||= this.#hasSampleMoved();
    const mustSurvey = this.isShifted && !(putOff && now - this.#surveyed < SURVEY_GAP);
    if (mustSurvey) this.#survey(now);
    const taken: Binding[] = [];
    for (const [binding, { spot }] of hasScrolled || mustSurvey ? this.#unseen : []) {
      if (isSeen(spot) && this.#unseen.delete(binding)) taken.push(binding);
    }
    return taken;
  }

  /**
   * Takes out what is seen. `cause` is a paced frame or a move of the page; a move takes only what it
   * has brought near, so that scrolling does not undo the pace.
   */
  takeSeen(now: number, cause: 'frame' | 'move'): Binding[] {
    const before = cause === 'move' ? this.#screen?.views() : undefined;
    const taken = this.#takeRevealed(now, cause === 'frame');
    for (const [binding, node] of this.#new) {
      const spot = this.#locate(binding, node);
      const view = spot && before?.get(spot.scroller);
      if (cause === 'move' && isSeen(spot) && (!spot || (view && isSeen(spot, view)))) continue;
      this.#new.delete(binding);
      if (isSeen(spot)) taken.push(binding);
      else this.#unseen.set(binding, { node, spot, since: now });
    }
    return taken;
  }

  /** Takes out the oldest that are not seen: `count` of them, and any whose time is up. */
  takeUnseen(now: number, count: number): Binding[] {
    const taken: Binding[] = [];
    for (const [binding, { since }] of this.#unseen) {
      if (taken.length >= count && now - since < DEADLINE) break;
      this.#unseen.delete(binding);
      taken.push(binding);
    }
    return taken;
  }

  /** Takes out everything, and lets go of the page. */
  takeAll(): Binding[] {
    const taken = [...this.#new.keys(), ...this.#unseen.keys()];
    this.#new.clear();
    this.#unseen.clear();
    this.#screen?.destroy();
    this.#screen = this.#sampled = undefined;
    return taken;
  }

  #hasSampleMoved(): boolean {
    for (let count = 0; count < Math.min(SAMPLE, this.#unseen.size); count++) {
      const [binding, { node, spot }] =
        this.#sampled?.next().value ?? (this.#sampled = this.#unseen.entries()).next().value!;
      const now = this.#locate(binding, node);
      if (!now || !isNear(now, spot!)) return true;
    }
    return false;
  }

  /** Locates everything anew, among scrollers that may be new too. */
  #survey(now: number): void {
    this.isShifted = false;
    this.#surveyed = now;
    this.#screen?.destroy();
    this.#screen = undefined;
    for (const [binding, entry] of this.#unseen) entry.spot = this.#locate(binding, entry.node);
  }

  #locate(binding: Binding, node: Node | undefined): Spot | undefined {
    if (!node) return undefined;
    const shown = binding.shownNodes?.() ?? [node];
    const isOneElement = shown.length === 1 && shown[0].nodeType === node.ELEMENT_NODE;
    this.#screen ??= new Screen(this.#document, this.#onScroll);
    return this.#screen.locate(isOneElement ? (shown[0] as Element) : parentElementOf(node));
  }
}
