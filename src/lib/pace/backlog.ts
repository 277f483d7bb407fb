import { ancestorsOf, parentElementOf } from '../boundaries/flat-tree';
import type { Binding } from '../core/binding/binding';
import type { Activity } from './activity';
import { DEADLINE } from './budget';
import { isNear, isSeen, Screen, type Position } from './screen';

/** How many off-screen bindings a frame looks at again, to learn whether the layout has shifted. */
const SAMPLE = 4;
/** The least milliseconds between two looks at all of them that frames ask for. */
const RELOCATE_GAP = 500;

const LIVE_REGION =
  '[aria-live=polite], [aria-live=assertive], [role=status], [role=alert], [role=log], output';

interface Entry {
  readonly binding: Binding;
  /** The element that stands for the binding, if it can tell. */
  readonly element: Element | null;
  readonly activity: Activity | undefined;
  position: Position | undefined;
  /** When it was found to be off screen. */
  since: number;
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
  readonly #new = new Map<Binding, Entry>();
  /** Oldest first. */
  readonly #unseen = new Map<Binding, Entry>();
  readonly #byElement = new Map<Element | null, Set<Binding>>();
  #sampled: Iterator<Entry, undefined> | undefined;
  #relocatedAt = -Infinity;

  constructor(document: Document, onScroll: () => void) {
    this.#document = document;
    this.#onScroll = onScroll;
  }

  get size(): number {
    return this.#new.size + this.#unseen.size;
  }

  /** @param node The node that the binding is written on. */
  add(binding: Binding, node: Node | undefined, activity?: Activity): void {
    if (this.#entryOf(binding)) return;
    const element = elementOf(binding, node);
    this.#new.set(binding, { binding, element, activity, position: undefined, since: 0 });
    this.#byElement.set(element, (this.#byElement.get(element) ?? new Set()).add(binding));
  }

  delete(binding: Binding): void {
    const entry = this.#entryOf(binding);
    if (!entry) return;
    this.#new.delete(binding);
    this.#unseen.delete(binding);
    const neighbours = this.#byElement.get(entry.element)!;
    if (neighbours.size > 1) neighbours.delete(binding);
    else this.#byElement.delete(entry.element);
  }

  /** Takes out the bindings on the elements around one that does not wait. */
  takeAround(binding: Binding, node: Node | undefined): Binding[] {
    return this.size
      ? this.#takeOn(around(elementOf(binding, node))).filter((each) => each !== binding)
      : [];
  }

  /** Whether a binding is around any of some others. */
  isAround(
    binding: Binding,
    node: Node | undefined,
    others: Map<Binding, Node | undefined>,
  ): boolean {
    const element = elementOf(binding, node);
    return [...others].some((other) => around(elementOf(...other)).includes(element));
  }

  /**
   * Takes out what is seen. `cause` is a paced frame or a move of the page; a move takes only what it
   * has brought near, so that scrolling does not undo the pace.
   */
  takeSeen(now: number, cause: 'frame' | 'move'): Binding[] {
    const before = cause === 'move' ? this.#screen?.views() : undefined;
    const wasSeen = (position: Position | undefined): boolean =>
      !position ||
      (!!before?.has(position.scroller) && isSeen(position, before.get(position.scroller)));
    const seen = this.#revealed(now, cause === 'frame');
    for (const [binding, entry] of this.#new) {
      entry.position = this.#locate(entry);
      if (!isSeen(entry.position)) {
        entry.since = now;
        this.#new.delete(binding);
        this.#unseen.set(binding, entry);
      } else if (cause === 'frame' || !wasSeen(entry.position)) {
        seen.push(binding);
      }
    }
    return this.#take(seen);
  }

  /** Takes out the oldest that are not seen: `count` of them, and any whose time is up. */
  takeUnseen(now: number, count: number): Binding[] {
    const oldest: Binding[] = [];
    for (const [binding, { since }] of this.#unseen) {
      if (oldest.length >= count && now - since < DEADLINE) break;
      oldest.push(binding);
    }
    return this.#take(oldest);
  }

  /** Takes out everything, and lets go of the page. */
  takeAll(): Binding[] {
    const taken = [...this.#new.keys(), ...this.#unseen.keys()];
    for (const entries of [this.#new, this.#unseen, this.#byElement]) entries.clear();
    this.#screen?.destroy();
    this.#screen = this.#sampled = undefined;
    return taken;
  }

  /** Takes bindings out, with those around them. One may be an `@if`, which its body must not go ahead of. */
  #take(bindings: Binding[]): Binding[] {
    return this.#takeOn(bindings.flatMap((binding) => around(this.#entryOf(binding)!.element)));
  }

  #takeOn(elements: (Element | null)[]): Binding[] {
    const taken = [...new Set(elements)].flatMap((each) => [...(this.#byElement.get(each) ?? [])]);
    for (const binding of taken) this.delete(binding);
    return taken;
  }

  #entryOf(binding: Binding): Entry | undefined {
    return this.#new.get(binding) ?? this.#unseen.get(binding);
  }

  /** What was off screen and is seen now. Only a paced frame `mayPostpone` locating them all again. */
  #revealed(now: number, mayPostpone: boolean): Binding[] {
    const hasScrolled = this.#screen?.read();
    this.isShifted ||= this.#hasSampleMoved();
    const mustRelocate = this.isShifted && !(mayPostpone && now - this.#relocatedAt < RELOCATE_GAP);
    if (mustRelocate) this.#relocateAll(now);
    const entries = hasScrolled || mustRelocate ? [...this.#unseen.values()] : [];
    return entries.filter(({ position }) => isSeen(position)).map(({ binding }) => binding);
  }

  #hasSampleMoved(): boolean {
    for (let count = 0; count < Math.min(SAMPLE, this.#unseen.size); count++) {
      const entry =
        this.#sampled?.next().value ?? (this.#sampled = this.#unseen.values()).next().value!;
      const position = this.#locate(entry);
      if (!position || !isNear(position, entry.position!)) return true;
    }
    return false;
  }

  /** Locates everything anew, among scrollers that may be new too. */
  #relocateAll(now: number): void {
    this.isShifted = false;
    this.#relocatedAt = now;
    this.#screen?.destroy();
    this.#screen = undefined;
    for (const entry of this.#unseen.values()) entry.position = this.#locate(entry);
  }

  /** Only a feed, and only one that nobody can get at there, is put off for being off screen. */
  #locate({ binding, element, activity }: Entry): Position | undefined {
    if (!element || !activity?.isLiveFeed || binding.isAlwaysSeen) return undefined;
    if (element.closest(LIVE_REGION)) return undefined;
    return (this.#screen ??= new Screen(this.#document, this.#onScroll)).locate(element);
  }
}

/** An element and its ancestors, and `null` for the bindings that cannot tell where they are. */
function around(element: Element | null): (Element | null)[] {
  return element ? [element, ...ancestorsOf(element), null] : [null];
}

/** The one element that a binding shows, or else the one around its node. */
function elementOf(binding: Binding, node: Node | undefined): Element | null {
  if (!node) return null;
  const shown = binding.shownNodes?.() ?? [node];
  const isOneElement = shown.length === 1 && shown[0].nodeType === node.ELEMENT_NODE;
  return isOneElement ? (shown[0] as Element) : parentElementOf(node);
}
