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
  private readonly members = new Map<string, Target>();

  /** @param inherited The names that a server wrote, which the first value replaces. */
  constructor(
    private readonly group: Group,
    private readonly inherited: string[],
  ) {}

  write(value: unknown): void {
    const { group } = this;
    for (const name of this.inherited.splice(0)) {
      if (!group.isBound(name)) group.create(name).write(null);
    }
    this.set(new Map(group.parse(value).filter(([name]) => !group.isBound(name))));
  }

  undo(): void {
    this.set(new Map());
  }

  private set(values: Map<string, unknown>): void {
    for (const [name, member] of this.members) {
      if (values.has(name)) continue;
      member.undo();
      this.members.delete(name);
    }
    for (const [name, value] of values) {
      if (!this.members.has(name)) this.members.set(name, this.group.create(name));
      this.members.get(name)!.write(value);
    }
  }
}
