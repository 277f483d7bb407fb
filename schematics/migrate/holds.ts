import type ts from 'typescript';
import type { Assessment } from './assess.js';
import type { Host, Survey } from './code/survey.js';
import type { TextFile } from './files/text-file.js';
import type { Workspace } from './files/workspace.js';
import type { Group, Groups } from './groups.js';
import { MESSAGES } from './messages.js';
import { SUCCESSOR, type Name } from './vocabulary.js';

/**
 * Finds every component that has to stay. One that stays holds back those that share its template.
 * It also pins the imports that it uses, and a pinned one of RxAngular's holds back every component
 * that would need rx-frame's beside it.
 */
export class Holds {
  readonly staying: Set<Assessment>;
  readonly #sharers = new Map<TextFile | undefined, Assessment[]>();
  readonly #survey: Survey;
  readonly #groups: Groups;

  constructor(workspace: Workspace, survey: Survey, groups: Groups, all: readonly Assessment[]) {
    this.#survey = survey;
    this.#groups = groups;
    this.staying = new Set(all.filter((one) => !one.isSelected || one.objections.length > 0));
    this.#holdForForeignNames(all);
    this.#holdForUnequalEdits(all);
    this.#pinWhatCannotChange(workspace);
    // A Set's iterator also yields what is added on the way, which makes it a work list.
    for (const one of this.staying) this.#spreadFrom(one);
  }

  /** An import of rx-frame's would take the name from every component of that host. */
  #holdForForeignNames(all: readonly Assessment[]): void {
    const foreign = new Map<Host, Set<Name>>();
    for (const { component, foreign: names = [] } of all) {
      for (const host of component.hosts) {
        foreign.set(host, new Set([...(foreign.get(host) ?? []), ...names]));
      }
    }
    for (const one of all) {
      for (const name of one.uses.map((used) => SUCCESSOR[used])) {
        const isTaken = one.component.hosts.some((host) => foreign.get(host)?.has(name));
        if (isTaken) this.#hold(one, MESSAGES.nameTaken(name));
      }
    }
  }

  #holdForUnequalEdits(all: readonly Assessment[]): void {
    for (const one of all) {
      const file = templateFileOf(one);
      if (file && !this.#sharers.has(file)) this.#sharers.set(file, []);
      this.#sharers.get(file)?.push(one);
    }
    for (const [first, ...others] of this.#sharers.values()) {
      const odd = others.find(({ edits }) => JSON.stringify(edits) !== JSON.stringify(first.edits));
      if (!odd) continue;
      this.#hold(first, MESSAGES.sharedTemplate(this.#nameOf(odd)));
      for (const other of others) this.#hold(other, MESSAGES.sharedTemplate(this.#nameOf(first)));
    }
  }

  #pinWhatCannotChange(workspace: Workspace): void {
    const { symbols, hosts } = this.#survey;
    for (const group of this.#groups.all) {
      const locked = [...group.offers].find(
        ({ entry }) => !workspace.canChange(symbols.fileOf(entry)),
      );
      if (locked) this.#pin(group, this.#pathOf(locked.entry));
    }
    const undecoded = [...workspace.undecoded].find(({ path }) => workspace.scripts.has(path));
    for (const group of this.#groups.all) {
      if (undecoded && group.isShared) this.#pin(group, undecoded.path.slice(1));
    }
    for (const host of hosts.filter(({ hasUnknownUser }) => hasUnknownUser)) {
      const reason = `the declarations in ${this.#pathOf(host.metadata)}`;
      for (const group of this.#groups.of(host)) this.#pin(group, reason);
    }
  }

  #spreadFrom(one: Assessment): void {
    const file = templateFileOf(one);
    for (const other of this.#sharers.get(file) ?? []) {
      if (other.edits.length > 0) this.#hold(other, MESSAGES.sharedTemplate(this.#nameOf(one)));
    }
    this.#sharers.delete(file);
    for (const group of this.#groups.seenBy(one)) {
      if (one.uses.includes(group.name)) this.#pin(group, this.#nameOf(one));
    }
  }

  #hold(one: Assessment, message: string): void {
    if (this.staying.has(one) || one.uses.length === 0) return;
    one.objections.push(this.#survey.symbols.findingAt(one.component.node, message));
    this.staying.add(one);
  }

  #pin(group: Group, reason: string): void {
    if (group.isPinned) return;
    group.isPinned = true;
    if (!group.clashes) return;
    for (const one of group.dependents) this.#hold(one, MESSAGES.sharedImport(group.name, reason));
  }

  #nameOf({ component: { node } }: Assessment): string {
    return this.#survey.symbols.nameOf(node);
  }

  #pathOf(node: ts.Node): string {
    return this.#survey.symbols.fileOf(node).path.slice(1);
  }
}

function templateFileOf({ template }: Assessment): TextFile | undefined {
  return template?.isInline ? undefined : template?.file;
}
