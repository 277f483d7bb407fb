import { assess, type Assessment } from './assess.js';
import type { Offer } from './code/scopes.js';
import type { Survey } from './code/survey.js';
import type { Symbols } from './code/symbols.js';
import type { Finding } from './files/text-file.js';
import type { Workspace } from './files/workspace.js';
import { Groups, type Group } from './groups.js';
import { Holds } from './holds.js';
import { MESSAGES } from './messages.js';

export interface Plan {
  readonly symbols: Symbols;
  readonly converted: readonly Assessment[];
  /** The components under `--path` that may have bindings to convert, and stay as they are. */
  readonly left: readonly Assessment[];
  /** Entries of a host's own `imports` that nothing needs any more. */
  readonly dropped: ReadonlySet<Offer>;
  /** Entries of shared lists that rx-frame's class replaces where they stand. */
  readonly swapped: ReadonlySet<Offer>;
  readonly findings: readonly Finding[];
}

/** Decides which components move, and which of their old imports go. */
export function plan(workspace: Workspace, survey: Survey): Plan {
  const { symbols, components, hosts } = survey;
  const all = components.map((component) => assess(component, workspace, survey));
  const groups = new Groups(hosts, all);
  const { staying } = new Holds(workspace, survey, groups, all);

  const freed = [...groups.all].filter(
    (group) => !group.isPinned && group.dependents.some((one) => !staying.has(one)),
  );
  const offers = (test: (group: Group) => boolean): Offer[] =>
    freed.filter(test).flatMap((group) => [...group.offers]);
  const leftovers = offers((group) => group.isShared).filter(({ origin }) => origin === 'ngrx');
  const concerned = all.filter((one) => one.isSelected && one.uses.length > 0);
  const left = concerned.filter((one) => staying.has(one) && !one.isQuiet);
  return {
    symbols,
    converted: concerned.filter((one) => !staying.has(one)),
    left,
    dropped: new Set(offers((group) => !group.isShared)),
    // Another workspace may use a shared list, so it changes only where the names would clash.
    swapped: new Set(offers((group) => group.isShared && group.clashes)),
    findings: [
      ...survey.findings,
      ...left.flatMap((one) => one.objections),
      ...leftovers.map(({ entry }) => symbols.findingAt(entry, MESSAGES.sharedLeftover)),
    ],
  };
}
