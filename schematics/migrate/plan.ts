import { assess, type Assessment } from './assess.js';
import type { Offer } from './code/scopes.js';
import type { Host, Survey } from './code/survey.js';
import type { Symbols } from './code/symbols.js';
import type { Finding } from './files/text-file.js';
import type { Workspace } from './files/workspace.js';
import { Groups, type Group } from './groups.js';
import { Holds } from './holds.js';
import { MESSAGES } from './messages.js';
import { PEERS } from './vocabulary.js';

export interface Plan {
  readonly symbols: Symbols;
  readonly hosts: readonly Host[];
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

  const isConverted = (group: Group): boolean => group.dependents.some((one) => !staying.has(one));
  // A component that stays keeps even what it does not use.
  const seenByStaying = new Set([...staying].flatMap((one) => [...groups.seenBy(one)]));
  const isUnusedPeer = (group: Group): boolean =>
    group.name !== 'async' && (group.isShared || !seenByStaying.has(group));
  const freed = [...groups.all].filter(
    (group) => !group.isPinned && (isConverted(group) || isUnusedPeer(group)),
  );
  const offers = (test: (group: Group) => boolean): Offer[] =>
    freed.filter(test).flatMap((group) => [...group.offers]);
  // Another workspace may use a shared list, so it changes only where the names would clash.
  const mustSwap = (group: Group): boolean => group.isShared && group.clashes && isConverted(group);
  const leftovers = offers((group) => group.isShared && !mustSwap(group)).flatMap(
    ({ origin, entry }) => {
      const peer = PEERS[origin];
      return peer ? symbols.findingAt(entry, MESSAGES.sharedLeftover(peer)) : [];
    },
  );
  const concerned = all.filter((one) => one.isSelected && one.uses.length > 0);
  const left = concerned.filter((one) => staying.has(one) && !one.isQuiet);
  return {
    symbols,
    hosts,
    converted: concerned.filter((one) => !staying.has(one)),
    left,
    dropped: new Set(offers((group) => !group.isShared)),
    swapped: new Set(offers(mustSwap)),
    findings: [
      ...[...workspace.undecoded].map((file) => file.fault!),
      ...survey.findings,
      ...left.flatMap((one) => one.objections),
      ...leftovers,
    ],
  };
}
