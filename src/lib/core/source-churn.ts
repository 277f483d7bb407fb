import type { Binding } from './binding';
import { isSingleSource, isSourceRecord } from './sources/open-feed';

/** So many checks in a row with a new source, each within `GAP` ms, are not a user's doing. */
const STREAK = 10;
const GAP = 1000;

/** Warns once, in development, about a source that is new on every check. */
export class SourceChurn {
  #sources: unknown[] = [];
  #streak = 0;
  #time = 0;

  /** Call it on every check, with the bindings of one pipe or directive. */
  note(...bindings: Binding[]): void {
    if (this.#streak >= STREAK) return;
    const culprit = bindings.find((binding) =>
      sourcesOf(binding).some((source) => !this.#sources.includes(source)),
    );
    const now = performance.now();
    this.#streak = culprit ? (now - this.#time < GAP ? this.#streak : 0) + 1 : 0;
    this.#time = now;
    this.#sources = this.#streak < STREAK ? bindings.flatMap(sourcesOf) : [];
    if (!culprit || this.#streak < STREAK) return;
    console.warn(
      `RXF001: ${culprit.describe()} gets a new source on every check, and subscribes each time. ` +
        'Keep the source in a field or a computed(), not in a getter or a method call.',
    );
  }
}

function sourcesOf({ feed }: Binding): unknown[] {
  return isSourceRecord(feed?.source)
    ? Object.values(feed.source)
    : [feed?.source].filter(isSingleSource);
}
