import { ElementRef, inject } from '@angular/core';
import type { _Scheduler } from 'rx-frame';

type Inspector = NonNullable<_Scheduler['inspector']>;
export type Part = Parameters<Inspector['addPart']>[1];
export type Binding = Parameters<Inspector['noteValue']>[0];

/** What is known of a binding. */
export interface Facts {
  readonly node: Node | undefined;
  status?: string;
  /** When it got that status. */
  since: number;
  values: number;
  renders: number;
}

/** Keeps what the library tells. It holds bindings weakly, and a part only until that is destroyed. */
export class Recorder implements Inspector {
  readonly parts: Map<object, Part> = new Map();
  /** Hears that a part is gone. */
  onRemove: (part: Part) => void = () => {};
  readonly #nodes = new WeakMap<object, Node | undefined>();
  readonly #facts = new WeakMap<Binding, Facts>();
  /** The bindings that have had a value or a render, while someone counts. */
  #active: WeakRef<Binding>[] | undefined;
  #render = { start: 0, commits: 0 };

  addPart(owner: object, part: Part): void {
    this.parts.set(owner, part);
  }

  removePart(owner: object): void {
    const part = this.parts.get(owner);
    this.parts.delete(owner);
    if (part) this.onRemove(part);
  }

  noteScope(scope: object): void {
    const node = inject<ElementRef<Node | null>>(ElementRef, { optional: true })?.nativeElement;
    this.#nodes.set(scope, node?.nodeType ? node : undefined);
  }

  noteBinding(binding: Binding, scope: object): void {
    this.#facts.set(binding, {
      node: this.#nodes.get(scope),
      since: performance.now(),
      values: 0,
      renders: 0,
    });
  }

  noteValue(binding: Binding): void {
    this.#count(binding, 'values');
  }

  noteCommit(binding: Binding): void {
    this.#count(binding, 'renders');
    this.#render.commits++;
    const [facts, status] = [this.#facts.get(binding), binding.feed?.status];
    if (facts && facts.status !== status)
      Object.assign(facts, { status, since: performance.now() });
  }

  noteRender(isBeginning: boolean): void {
    const { start, commits } = this.#render;
    this.#render = { start: performance.now(), commits: 0 };
    if (isBeginning || !commits) return;
    const name = 'rx-frame render';
    const devtools = { track: 'rx-frame', color: 'tertiary', properties: [['Bindings', commits]] };
    performance.measure?.(name, { start, detail: { devtools } });
    // A recording has it by now, and the page's own buffer has no limit.
    performance.clearMeasures?.(name);
  }

  factsOf(binding: Binding): Facts | undefined {
    return this.#facts.get(binding);
  }

  /** Gives the counts since the last call, and says whether to go on counting. */
  takeCounts(goOn: boolean): [Binding, Facts][] {
    const active = (this.#active ?? []).flatMap((ref) => ref.deref() ?? []);
    this.#active = goOn ? [] : undefined;
    return active.map((binding) => {
      const facts = this.#facts.get(binding)!;
      const taken = { ...facts };
      facts.values = facts.renders = 0;
      return [binding, taken];
    });
  }

  #count(binding: Binding, key: 'values' | 'renders'): void {
    const facts = this.#active && this.#facts.get(binding);
    if (!facts) return;
    if (!facts.values && !facts.renders) this.#active!.push(new WeakRef(binding));
    facts[key]++;
  }
}
