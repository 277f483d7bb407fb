import type { Binding } from '../core/binding';
import type { Activity } from './activity';
import { DEADLINE } from './budget';
import { elementOf, notesOf } from './notes';
import { isNear, isSeen, Screen, type Position } from './screen';

/** How many off-screen bindings a frame looks at again, to learn whether the layout has shifted. */
const SAMPLE = 4;
/** The least milliseconds between two looks at all of them that frames ask for. */
const RELOCATE_GAP = 500;
/** Milliseconds for which a binding that was on screen is taken to be there still. */
const STILL_SEEN = 1000;

const LIVE_REGION =
  '[aria-live=polite], [aria-live=assertive], [role=status], [role=alert], [role=log], output';

interface Entry {
  readonly binding: Binding;
  /** The element that stands for the binding, if it can tell. */
  readonly element: Element | null;
  readonly activity: Activity;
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
  #sampled: Iterator<Entry, undefined> | undefined;
  #relocatedAt = -Infinity;

  constructor(document: Document, onScroll: () => void) {
    this.#document = document;
    this.#onScroll = onScroll;
  }

  get size(): number {
    return this.#new.size + this.#unseen.size;
  }

  add(binding: Binding, activity: Activity): void {
    const element = elementOf(binding);
    this.#new.set(binding, { binding, element, activity, position: undefined, since: 0 });
  }

  delete(binding: Binding): void {
    if (!this.#new.delete(binding)) this.#unseen.delete(binding);
  }

  /**
   * Gives what is seen. `cause` is a paced frame or a move of the page; a move takes only what it
   * has brought near, so that scrolling does not undo the pace.
   */
  seen(now: number, cause: 'frame' | 'move'): Binding[] {
    const before = cause === 'move' ? this.#screen?.views() : undefined;
    const wasSeen = (position: Position | undefined): boolean =>
      !position ||
      (!!before?.has(position.scroller) && isSeen(position, before.get(position.scroller)));
    const seen = this.#revealed(now, cause === 'frame');
    for (const [binding, entry] of this.#new) {
      const notes = notesOf(binding);
      entry.position = now - notes.seenAt < STILL_SEEN ? undefined : this.#locate(entry);
      if (!isSeen(entry.position)) {
        entry.since = now;
        this.#new.delete(binding);
        this.#unseen.set(binding, entry);
      } else if (cause === 'frame' || !wasSeen(entry.position)) {
        if (entry.position) notes.seenAt = now;
        seen.push(binding);
      }
    }
    return seen;
  }

  /** Gives the oldest that are not seen: `count` of them, and any whose time is up. */
  unseen(now: number, count: number): Binding[] {
    const oldest: Binding[] = [];
    for (const [binding, { since }] of this.#unseen) {
      if (oldest.length >= count && now - since < DEADLINE) break;
      oldest.push(binding);
    }
    return oldest;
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

  /** Only a live binding, and only one that nobody can get at there, is put off for being off screen. */
  #locate({ binding, element, activity }: Entry): Position | undefined {
    if (!element || !activity.isLiveFeed || binding.isEffect) return undefined;
    if (element.closest(LIVE_REGION)) return undefined;
    return (this.#screen ??= new Screen(this.#document, this.#onScroll)).locate(element);
  }
}
