/** What the reference model knows of one binding. */
export interface SlotModel {
  /** 0 for the outer boundary, 1 for the inner. */
  readonly depth: number;
  readonly isEffect: boolean;
  status: 'pending' | 'ready' | 'failed' | 'complete';
  /** The newest value of the present subscription. */
  latest?: number;
  shown?: number;
  /** Whether its view is detached, or its template passes it by. It then counts for nothing. */
  away?: boolean;
  /** Whether it takes values while it is away, as a signal does, which needs no view. */
  needsNoView?: boolean;
  /** Whether its boundary waits for it. */
  waiting: boolean;
  /** Whether its light knows of its failure. */
  lit: boolean;
}

/**
 * The documented behaviour of bindings under two nested boundaries, each with a fallback and a
 * light. It has no queue: a frame recomputes everything from each source's newest state.
 */
export class PageModel {
  readonly slots = new Set<SlotModel>();
  readonly holds = [false, false];
  private readonly revealed = [false, false];

  constructor(private readonly keeps: boolean[]) {}

  create(depth: number, isEffect: boolean, first: number | undefined): SlotModel {
    const slot: SlotModel = { depth, isEffect, status: 'pending', waiting: false, lit: false };
    this.slots.add(slot);
    this.subscribe(slot, first);
    if (!isEffect) Object.assign(slot, { shown: first, waiting: first === undefined });
    return slot;
  }

  subscribe(slot: SlotModel, first: number | undefined): void {
    slot.status = first === undefined ? 'pending' : 'ready';
    // An effect runs for a value whatever happens to the subscription afterwards.
    slot.latest = slot.isEffect ? (first ?? slot.latest) : first;
  }

  swap(slot: SlotModel, first: number | undefined): void {
    this.subscribe(slot, first);
    slot.lit = false;
    if (first === undefined) slot.waiting = true;
    else if (!this.isHeld(slot) && !slot.waiting) this.show(slot);
  }

  frame(): void {
    const slots = [...this.slots];
    for (const slot of slots) {
      slot.lit = slot.status === 'failed';
      slot.waiting ||= slot.status === 'pending' && !slot.isEffect;
    }
    const blocked = slots.filter(
      (slot) => isReplacing(slot) && slot.status === 'pending' && !slot.away,
    );
    for (const slot of slots) {
      const waitsForOthers = slot.waiting && blocked.some(({ depth }) => depth <= slot.depth);
      if (slot.isEffect) slot.shown = slot.latest;
      else if (slot.away && !slot.needsNoView) continue;
      else if (slot.status !== 'pending' && !this.isHeld(slot) && !waitsForOthers) this.show(slot);
    }
  }

  /** What the boundary at `depth` shows now. Call it after every step, as it notes a reveal. */
  boundary(depth: number): { busy: boolean; fallback: boolean; light: boolean } {
    const slots = [...this.slots].filter((slot) => slot.depth === depth && !slot.away);
    const busy = this.holds[depth] || slots.some((slot) => slot.waiting);
    this.revealed[depth] ||= !busy;
    const fallback = busy && !(this.keeps[depth] && this.revealed[depth]);
    return { busy, fallback, light: slots.some((slot) => slot.lit) };
  }

  private isHeld({ depth }: SlotModel): boolean {
    return this.holds.slice(0, depth + 1).includes(true);
  }

  private show(slot: SlotModel): void {
    slot.shown = slot.latest;
    slot.waiting = false;
  }
}

function isReplacing(slot: SlotModel): boolean {
  return slot.waiting && slot.shown !== undefined;
}
