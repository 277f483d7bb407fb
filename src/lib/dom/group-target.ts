import type { Target } from './target';

/** `class` or `style`: a changing set of single targets, so that what others have set survives. */
export class GroupTarget implements Target {
  private readonly members = new Map<string, Target>();

  constructor(
    private readonly parse: (value: unknown) => [string, unknown][],
    private readonly create: (name: string) => Target,
  ) {}

  write(value: unknown): void {
    this.set(new Map(this.parse(value)));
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
      if (!this.members.has(name)) this.members.set(name, this.create(name));
      this.members.get(name)!.write(value);
    }
  }
}
