import { ElementRef } from '@angular/core';
import type { _inspect } from 'rx-frame';
import { elementOf } from './page';

type Inspector = Parameters<typeof _inspect>[0];
export type Part = Parameters<Inspector['addPart']>[1];
export type Binding = Parameters<Inspector['noteValue']>[0];
type Calls = Parameters<Inspector['noteCalls']>[0];

/** What is known of a binding. */
interface Facts {
  readonly isPending: boolean;
  /** When it began to wait, or else last took a state. */
  readonly since: number;
}

interface Counts {
  values: number;
  renders: number;
}

/** What has come and gone since `start`. */
interface Tally {
  readonly start: number;
  readonly counts: Map<Binding, Counts>;
}

const MEASURE = 'rx-frame render';

/** Keeps what the library tells: a part until that is destroyed, and a binding for one tally at most. */
export class Recorder implements Inspector {
  readonly parts: Map<object, Part> = new Map();
  /** The calls of each action that has any. */
  readonly calls: Set<WeakRef<Calls>> = new Set();
  readonly #callRefs = new WeakMap<Calls, WeakRef<Calls>>();
  readonly #facts = new WeakMap<Binding, Facts>();
  #tally: Tally | undefined;
  #render = { start: 0, commits: 0 };

  addPart(owner: object, part: Part): void {
    this.parts.set(owner, part);
  }

  removePart(owner: object): void {
    this.parts.delete(owner);
  }

  noteValue(binding: Binding): void {
    this.#count(binding, 'values');
  }

  noteUpdate(binding: Binding, status: string): void {
    this.#count(binding, 'renders');
    this.#render.commits++;
    const isPending = status === 'pending';
    if (!(isPending && this.#facts.get(binding)?.isPending))
      this.#facts.set(binding, { isPending, since: performance.now() });
  }

  noteCalls(calls: Calls): void {
    const ref = this.#callRefs.get(calls) ?? new WeakRef(calls);
    this.#callRefs.set(calls, ref);
    if (calls.size) this.calls.add(ref);
    else this.calls.delete(ref);
  }

  noteRender(isBeginning: boolean): void {
    const { start, commits } = this.#render;
    this.#render = { start: performance.now(), commits: 0 };
    if (isBeginning || !commits) return;
    const properties = [['Bindings', `${commits}`]];
    const devtools = { dataType: 'track-entry', track: 'rx-frame', color: 'tertiary', properties };
    performance.measure?.(MEASURE, { start, detail: { devtools } });
    // A recording has it by now, and the page's own buffer has no limit.
    performance.clearMeasures?.(MEASURE);
  }

  /** The one element that a binding shows, or else the one that it is written on or in. */
  elementOf(binding: Binding): Element | undefined {
    const shown = binding.nodes?.filter((node) => node instanceof Element) ?? [];
    const node = binding.injector?.get<ElementRef<Node | null> | null>(
      ElementRef,
      null,
    )?.nativeElement;
    return shown.length === 1 ? shown[0] : elementOf(node?.nodeType ? node : undefined);
  }

  /** For how many seconds it has waited, or had its failure. */
  ageOf(binding: Binding): number {
    return (performance.now() - (this.#facts.get(binding)?.since ?? 0)) / 1000;
  }

  startCounting(): void {
    this.#tally = { start: performance.now(), counts: new Map() };
  }

  stopCounting(): void {
    this.#tally = undefined;
  }

  /** Gives the values and renders a second of each binding that has had any, and counts anew. */
  takeRates(): (Counts & { binding: Binding })[] {
    const { start, counts } = this.#tally!;
    const seconds = (performance.now() - start) / 1000;
    this.startCounting();
    return [...counts]
      .filter(([binding]) => binding.feed)
      .map(([binding, { values, renders }]) => ({
        binding,
        values: Math.round(values / seconds),
        renders: Math.round(renders / seconds),
      }));
  }

  #count(binding: Binding, key: keyof Counts): void {
    const all = this.#tally?.counts;
    if (all && !all.has(binding)) all.set(binding, { values: 0, renders: 0 });
    if (all) all.get(binding)![key]++;
  }
}
