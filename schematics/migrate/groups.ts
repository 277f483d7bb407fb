import type { Assessment } from './assess.js';
import { propertyOf } from './code/metadata.js';
import type { Offer } from './code/scopes.js';
import type { Host } from './code/survey.js';
import { SUCCESSOR, type Name } from './vocabulary.js';

/** Entries that stay or go together: one of a host's own list, or all the shared ones of a name. */
export class Group {
  readonly offers = new Set<Offer>();
  /** The components that have it in scope, and use its name now or after their conversion. */
  readonly dependents: Assessment[] = [];
  /** Whether something that stays as it is needs it. */
  isPinned = false;

  constructor(
    readonly name: Name,
    readonly isShared: boolean,
  ) {}

  /** RxAngular's names are rx-frame's too, so the two cannot be in one scope. */
  get clashes(): boolean {
    return SUCCESSOR[this.name] === this.name;
  }
}

/** The entries of `imports` and `exports` that offer an old pipe or directive. */
export class Groups {
  readonly all = new Set<Group>();
  readonly #byOffer = new Map<Offer, Group>();
  readonly #shared = new Map<Name, Group>();

  constructor(hosts: readonly Host[], assessments: readonly Assessment[]) {
    for (const host of hosts) {
      for (const offer of [...host.scope.offers, ...host.exported.offers]) this.#add(offer, host);
    }
    for (const one of assessments) {
      const names = one.uses.flatMap((name) => [name, SUCCESSOR[name]]);
      for (const group of this.seenBy(one))
        if (names.includes(group.name)) group.dependents.push(one);
    }
  }

  of(host: Host): Group[] {
    return host.scope.offers.flatMap((offer) => this.#byOffer.get(offer) ?? []);
  }

  /** A component whose scope is not known in full may get the rest from any shared list. */
  seenBy({ component: { hosts } }: Assessment): Set<Group> {
    const isKnown = hosts.length > 0 && !hosts.some(({ scope }) => scope.unknown);
    return new Set([
      ...hosts.flatMap((host) => this.of(host)),
      ...(isKnown ? [] : this.#shared.values()),
    ]);
  }

  #add(offer: Offer, { metadata, exported }: Host): void {
    const { name, origin, entry } = offer;
    if (origin === 'own' || origin === 'rx-frame') return;
    const isShared =
      entry.parent !== propertyOf(metadata, 'imports') ||
      // An NgModule has to import what it exports.
      exported.offers.some((other) => other.name === name);
    const group = (isShared && this.#shared.get(name)) || new Group(name, isShared);
    if (isShared) this.#shared.set(name, group);
    group.offers.add(offer);
    this.#byOffer.set(offer, group);
    this.all.add(group);
  }
}
