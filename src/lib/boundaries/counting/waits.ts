import { drain } from '../../core/drain';
import type { Member } from '../member';

/** Which bindings a suspense boundary waits for, and which of them must switch together. */
export class Waits {
  /** Counted bindings that do not show their source's outcome yet. */
  readonly waiting = new Set<Member>();
  /** Those of them that show an old value, and have no replacement yet. */
  readonly #replacing = new Set<Member>();
  /** Bindings that show their own wait for a replacement. Nothing waits for them, but they too switch with the rest. */
  readonly #uncounted = new WeakSet<Member>();
  /** Those whose outcome has come, held for as long as this boundary or one around it is replacing. */
  readonly #arrived = new Set<Member>();
  readonly #outer: Waits | undefined;
  /** The waits of inner boundaries that hold bindings. */
  readonly #inner = new Set<Waits>();
  readonly #onChange: (mayReveal?: boolean) => void;
  readonly #isOnPage: (member: Member) => boolean;
  #hasEnded = false;

  constructor(
    onChange: (mayReveal?: boolean) => void,
    isOnPage: (member: Member) => boolean,
    outer?: Waits,
  ) {
    this.#onChange = onChange;
    this.#isOnPage = isOnPage;
    this.#outer = outer;
  }

  /** Whether any binding on the page waits. */
  get isWaiting(): boolean {
    return this.#anyOnPage(this.waiting);
  }

  /** Whether held bindings have nothing more to wait for. */
  get canRelease(): boolean {
    return this.#arrived.size + this.#inner.size > 0 && !this.#isReplacing;
  }

  isHeld(member: Member): boolean {
    return this.#arrived.has(member);
  }

  /** Notes the binding's newest state, and tells whether it may show it. */
  admit(member: Member): boolean {
    if (member.isAwaiting) {
      this.#beginWait(member);
      return true;
    }
    if (this.isHeld(member) && member.binding.strategy !== 'immediate') return false;
    if (!this.#uncounted.delete(member) && !this.waiting.has(member)) return true;
    this.#replacing.delete(member);
    if (member.binding.strategy === 'immediate' || !(this.#arrived.size || this.#isReplacing)) {
      this.remove(member);
      return true;
    }
    this.#arrived.add(member);
    for (let outer = this.#outer; outer; outer = outer.#outer) outer.#inner.add(this);
    this.#onChange();
    return false;
  }

  remove(member: Member): void {
    this.#arrived.delete(member);
    this.#replacing.delete(member);
    if (this.waiting.delete(member)) this.#onChange(!this.waiting.size);
  }

  /** Takes out the held bindings, here and further in, if the last replacement has come. They wait until admitted. */
  release(): Member[] {
    if (!this.canRelease) return [];
    return [...drain(this.#arrived), ...drain(this.#inner).flatMap((inner) => inner.release())];
  }

  /** The boundary has gone. It gives the bindings that were held. */
  end(): Member[] {
    const held = [...this.#arrived];
    this.#hasEnded = true;
    for (const member of this.waiting) this.remove(member);
    return held;
  }

  #beginWait(member: Member): void {
    if (!member.counts || this.#hasEnded) {
      this.remove(member);
      if (member.hasOldValue) this.#uncounted.add(member);
      return;
    }
    this.#arrived.delete(member);
    this.#replacing[member.hasOldValue ? 'add' : 'delete'](member);
    if (this.waiting.has(member)) return;
    this.waiting.add(member);
    this.#onChange();
  }

  get #isReplacing(): boolean {
    return this.#anyOnPage(this.#replacing) || (!!this.#outer && this.#outer.#isReplacing);
  }

  #anyOnPage(members: Set<Member>): boolean {
    for (const member of members) if (this.#isOnPage(member)) return true;
    return false;
  }
}
