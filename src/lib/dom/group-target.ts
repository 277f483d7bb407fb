import { isPlainObject, isSingleSource } from '../core/sources/open-feed';
import type { Target } from './target';

/** How `class` or `style` breaks up into single targets. */
export interface Group {
  parse(value: unknown): [string, unknown][];
  create(name: string): Target;
  /** Whether the name has an entry of its own, which goes before the group. */
  isBound(name: string): boolean;
}

/** `class` or `style`: a changing set of single targets, so that what others have set survives. */
export class GroupTarget implements Target {
  readonly #members = new Map<string, Target>();
  #entries: [string, unknown][] = [];
  readonly #group: Group;
  readonly #inherited: string[];

  /** @param inherited The names that a server wrote, which the first value replaces. */
  constructor(group: Group, inherited: string[]) {
    this.#group = group;
    this.#inherited = inherited;
  }

  write(value: unknown): void {
    if (typeof ngDevMode === 'undefined' || ngDevMode) assertNoSources(value);
    const group = this.#group;
    for (const name of this.#inherited.splice(0)) {
      if (!group.isBound(name)) group.create(name).write(null);
    }
    this.#entries = group.parse(value);
    this.refresh();
  }

  undo(): void {
    this.#entries = [];
    this.refresh();
  }

  /** Writes the entries that have no target of their own beside the group. */
  refresh(): void {
    const values = new Map(this.#entries.filter(([name]) => !this.#group.isBound(name)));
    for (const [name, member] of this.#members) {
      if (values.has(name)) continue;
      member.undo();
      this.#members.delete(name);
    }
    for (const [name, value] of values) {
      if (!this.#members.has(name)) this.#members.set(name, this.#group.create(name));
      this.#members.get(name)!.write(value);
    }
  }
}

function assertNoSources(value: unknown): void {
  const [name] =
    Object.entries(isPlainObject(value) ? value : {}).find(([, each]) => isSingleSource(each)) ??
    [];
  if (name === undefined) return;
  throw new Error(
    `RXF013: "${name}" is a source among plain values in a class or style object, where it is not followed. ` +
      'Give it an entry of its own, class.NAME or style.NAME.',
  );
}
