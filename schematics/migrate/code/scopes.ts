import { CssSelector } from '@angular/compiler';
import ts from 'typescript';
import type { Workspace } from '../files/workspace.js';
import {
  isDirective,
  isName,
  OUTLET,
  OUTLET_PROVIDERS,
  PROVIDERS,
  type Name,
  type Origin,
} from '../vocabulary.js';
import { decorationOf, partsOf, propertyOf, stringOf } from './metadata.js';
import type { Symbols } from './symbols.js';

/** An entry of a list that gives templates one of the names. */
export interface Offer {
  readonly name: Name;
  readonly origin: Origin;
  readonly entry: ts.Node;
}

/** What a list of `imports`, `exports` or `declarations` comes to. */
export interface Scope {
  readonly offers: readonly Offer[];
  /** Those that it has of the classes that a converted template may need. */
  readonly classes?: readonly string[];
  /** An entry that could not be followed, and so may offer anything. */
  readonly unknown?: ts.Node;
}

const EMPTY: Scope = { offers: [] };

export class Scopes {
  readonly #known = new Map<ts.Node, Scope>();
  readonly #workspace: Workspace;
  readonly #symbols: Symbols;

  constructor(workspace: Workspace, symbols: Symbols) {
    this.#workspace = workspace;
    this.#symbols = symbols;
  }

  of(node: ts.Node | undefined): Scope {
    if (!node) return EMPTY;
    let scope = this.#known.get(node);
    if (!scope) {
      this.#known.set(node, EMPTY); // Ends a cycle.
      this.#known.set(node, (scope = this.#compute(node)));
    }
    return scope;
  }

  #compute(entry: ts.Node): Scope {
    const unknown = { offers: [], unknown: entry };
    const target = this.#symbols.resolve(entry);
    if (target?.kind === 'export') {
      const exported = `${target.module}#${target.name}`;
      if (OUTLET_PROVIDERS.includes(exported)) return { offers: [], classes: [OUTLET] };
      const provider = PROVIDERS[exported];
      if (provider) {
        const classes = provider.origin === 'rx-frame' ? [target.name] : [];
        return { offers: [{ ...provider, entry }], classes };
      }
      return this.#workspace.isPackage(target.module) ? EMPTY : unknown;
    }
    if (target?.kind !== 'node') return unknown;
    if (target.node !== entry) return this.of(target.node);
    if (ts.isClassLike(entry)) return this.#ofClass(entry);
    const parts = partsOf(entry, this.#symbols);
    return parts ? union(parts.map((part) => this.of(part))) : unknown;
  }

  #ofClass(entry: ts.ClassLikeDeclaration): Scope {
    const { kind, metadata } = decorationOf(entry, this.#symbols) ?? {};
    if (kind === 'NgModule') return this.of(propertyOf(metadata, 'exports'));
    const text = stringOf(metadata, kind === 'Pipe' ? 'name' : 'selector', this.#symbols) ?? '';
    const names = kind === 'Pipe' ? [text] : attributesOf(text);
    return { offers: names.filter(isName).map((name) => ({ name, origin: 'own', entry })) };
  }
}

export function union(scopes: readonly Scope[]): Scope {
  return {
    offers: [...new Set(scopes.flatMap((scope) => scope.offers))],
    classes: [...new Set(scopes.flatMap((scope) => scope.classes ?? []))],
    unknown: scopes.find((scope) => scope.unknown)?.unknown,
  };
}

function attributesOf(selector: string): string[] {
  if (!selector.includes('rx')) return [];
  try {
    const attributes = CssSelector.parse(selector).flatMap(({ attrs }) => attrs);
    return attributes.filter((name) => isName(name) && isDirective(name));
  } catch {
    return []; // The compiler reports a bad selector, and it matches nothing.
  }
}
