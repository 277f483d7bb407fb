import * as ng from '@angular/compiler';
import ts from 'typescript';
import type { Finding } from '../files/text-file.js';
import type { Workspace } from '../files/workspace.js';
import { MESSAGES } from '../messages.js';
import { bindingsIn, PROVIDERS, SUCCESSOR, type Name } from '../vocabulary.js';
import {
  decorationOf,
  hasSpread,
  partsOf,
  propertyOf,
  stringOf,
  textOf,
  visit,
} from './metadata.js';
import { Scopes, union, type Scope } from './scopes.js';
import { Symbols } from './symbols.js';

export interface Component {
  readonly node: ts.ClassLikeDeclaration;
  readonly metadata?: ts.ObjectLiteralExpression;
  /** Every place that gives its template a scope. Each must offer what the template uses. */
  readonly hosts: Host[];
  /** A template that a spec puts in place of its own. */
  override?: ts.Node;
}

/** An object with `imports`: of a standalone component, an NgModule or a testing module. */
export interface Host {
  readonly metadata: ts.ObjectLiteralExpression;
  readonly scope: Scope;
  /** What it passes on to others. */
  readonly exported: Scope;
  /** Whether something that could not be followed may use all of its scope. */
  hasUnknownUser: boolean;
}

export interface Survey {
  readonly symbols: Symbols;
  readonly components: readonly Component[];
  readonly hosts: readonly Host[];
  /** The selectors of the components. */
  readonly selectors: ng.SelectorMatcher;
  /** Names with a second meaning somewhere in the workspace: its own, or RxAngular's. */
  readonly contested: ReadonlySet<Name>;
  /** Entries of `declarations` whose import leads nowhere, by the name that they import. */
  readonly unresolved: ReadonlyMap<string, { entry: ts.Node; module: string }>;
  /** Scripts that cannot be changed, and settings that a person has to carry over. */
  readonly findings: readonly Finding[];
}

/** Spares the parsing of scripts that have no binding, and can hold nothing else of interest. */
const WORTH_PARSING = /Component|Pipe|Directive|Module|declarations|\.override|@rx-angular/;
/** Angular's and the test runners' own calls that take a component's class. */
const LOOKUP =
  /^(By\.directive|TestBed\.\w+|(view|content)Child(ren)?(\.required)?)$|\.(get|toBeInstanceOf)$/;
const STRATEGY_CONFIG = ['provideRxRenderStrategies', 'RX_RENDER_STRATEGIES_CONFIG'];

/** Finds the workspace's components, and where each gets its pipes and directives from. */
export function survey(workspace: Workspace): Survey {
  const symbols = new Symbols(workspace);
  const scopes = new Scopes(workspace, symbols);
  const components = new Map<ts.Node | undefined, Component>();
  const hosts: Host[] = [];
  const selectors = new ng.SelectorMatcher();
  const contested = new Set<Name>();
  const unresolved = new Map<string, { entry: ts.Node; module: string }>();
  const findings: Finding[] = [];
  const modules: ts.ObjectLiteralExpression[] = [];
  const overrides: ts.CallExpression[] = [];
  const moduleOverrides: ts.CallExpression[] = [];
  /** Strings that read like a template with bindings, and are no component's own. */
  const loose: ts.Node[] = [];

  function addHost(metadata: ts.ObjectLiteralExpression): Host {
    const list = (key: string): Scope => scopes.of(propertyOf(metadata, key));
    const scope = union([list('imports'), list('declarations')]);
    const host = { metadata, scope, exported: list('exports'), hasUnknownUser: false };
    hosts.push(host);
    return host;
  }

  function addClass(node: ts.ClassLikeDeclaration): void {
    const { kind, metadata } = decorationOf(node, symbols) ?? {};
    if (kind === 'NgModule') {
      if (metadata && !propertyOf(metadata, 'declarations')) addHost(metadata);
      return;
    }
    for (const { name } of scopes.of(node).offers) contested.add(name);
    if (kind !== 'Component') return;
    const selector = stringOf(metadata, 'selector', symbols);
    if (selector) selectors.addSelectables(ng.CssSelector.parse(selector));
    const flag = symbols.valueOf(propertyOf(metadata, 'standalone'));
    const isStandalone = metadata && flag?.kind !== ts.SyntaxKind.FalseKeyword;
    components.set(node, { node, metadata, hosts: isStandalone ? [addHost(metadata)] : [] });
  }

  function declare(list: ts.Node, host: Host, seen: Set<ts.Node>): void {
    const target = symbols.resolve(list);
    if (target?.kind === 'export' && !workspace.isPackage(target.module)) {
      unresolved.set(target.name, { entry: list, module: target.module });
    }
    const value = target?.kind === 'node' ? target.node : undefined;
    if (value && seen.has(value)) return;
    if (value) seen.add(value);
    const parts = value && partsOf(value, symbols);
    if (parts) parts.forEach((part) => declare(part, host, seen));
    else if (value && ts.isClassLike(value)) components.get(value)?.hosts.push(host);
    else host.hasUnknownUser = true;
  }

  /** Tells whether the call could be read whole. */
  function override({ arguments: [target, change], expression }: ts.CallExpression): boolean {
    const component = components.get(symbols.valueOf(target));
    if (!change) return true;
    const given = symbols.valueOf(change);
    const set = symbols.valueOf(propertyOf(given, 'set'));
    const isReadable = (part: ts.Node | undefined): part is ts.ObjectLiteralExpression =>
      !!part && ts.isObjectLiteralExpression(part) && !hasSpread(part);
    let template: ts.Node | undefined = change;
    if (calledName(expression) === 'overrideComponent' && isReadable(given)) {
      template = isReadable(set)
        ? (propertyOf(set, 'template') ?? propertyOf(set, 'templateUrl'))
        : propertyOf(given, 'set');
    }
    if (component && set && ts.isObjectLiteralExpression(set) && propertyOf(set, 'imports'))
      component.hosts.push(addHost(set));
    if (!template) return true;
    const { text, isWhole } = textOf(template, symbols);
    const isHarmless = isWhole && !bindingsIn(text).length && !propertyOf(set, 'templateUrl');
    if (component && !isHarmless) component.override = template;
    return isHarmless || !!component;
  }

  /** `imports` that a spec sets on a module are a further scope for what that declares. */
  function overrideModule({ arguments: [target, change] }: ts.CallExpression): void {
    const [module, set] = [target, propertyOf(symbols.valueOf(change), 'set')].map((node) =>
      symbols.valueOf(node),
    );
    if (!module || !ts.isClassLike(module) || !set || !ts.isObjectLiteralExpression(set)) return;
    const declared = propertyOf(decorationOf(module, symbols)?.metadata, 'declarations');
    if (declared && propertyOf(set, 'imports') && !propertyOf(set, 'declarations'))
      declare(declared, addHost(set), new Set());
  }

  /** A helper may give a loose template to any component that its file, or the template's, passes on. */
  function overrideNear(literal: ts.Node, helpers: ts.Node[]): void {
    for (const script of new Set([literal, ...helpers].map((node) => node.getSourceFile()))) {
      visit(script, (node) => {
        const component =
          ts.isIdentifier(node) && isPassedOn(node) && components.get(symbols.valueOf(node));
        if (component) component.override ??= literal;
      });
    }
  }

  for (const path of workspace.scripts) {
    const file = workspace.read(path)!;
    const hasBindings = bindingsIn(file.text).length > 0;
    if (!hasBindings && !WORTH_PARSING.test(file.text)) continue;
    visit(symbols.parse(path), (node) => {
      if (ts.isClassLike(node)) addClass(node);
      else if (ts.isObjectLiteralExpression(node) && propertyOf(node, 'declarations')) {
        if (!isChangeOnly(node)) modules.push(node);
      } else if (ts.isCallExpression(node)) {
        if (/^override(Component|Template)/.test(calledName(node.expression))) overrides.push(node);
        if (calledName(node.expression) === 'overrideModule') moduleOverrides.push(node);
      } else if (ts.isStringLiteralLike(node) || ts.isTemplateExpression(node)) {
        if (!ts.findAncestor(node, ts.isDecorator) && bindingsIn(node.getText()).length)
          loose.push(node);
      } else if (ts.isImportSpecifier(node)) {
        const exported = symbols.exportOf(node);
        const [provider, name] = [PROVIDERS[exported], exported.split('#')[1]];
        if (provider?.origin === 'rx-angular' && SUCCESSOR[provider.name] === provider.name)
          contested.add(provider.name);
        if (STRATEGY_CONFIG.includes(name) && workspace.isSelected(path)) {
          findings.push(symbols.findingAt(node, MESSAGES.strategyConfig));
        }
      }
    });
    const mayMatter = hasBindings || /declarations|templateUrl/.test(file.text);
    if (file.fault && mayMatter && workspace.isSelected(path)) findings.push(file.fault);
  }
  const scriptsWithLoose = new Set(loose.map((literal) => literal.getSourceFile()));
  for (const metadata of modules) {
    const host = addHost(metadata);
    // A test tool may render a loose template in a testing module of the same file.
    host.hasUnknownUser = hasSpread(metadata) || scriptsWithLoose.has(metadata.getSourceFile());
    declare(propertyOf(metadata, 'declarations')!, host, new Set());
  }
  moduleOverrides.forEach(overrideModule);
  const helpers = overrides.filter((call) => !override(call));
  for (const literal of helpers.length ? loose : []) overrideNear(literal, helpers);

  return {
    symbols,
    components: [...components.values()],
    hosts,
    selectors,
    contested,
    unresolved,
    findings,
  };
}

/** Whether it is a part of an override where a new `imports` would take from the module's own. */
function isChangeOnly(metadata: ts.ObjectLiteralExpression): boolean {
  const key = ts.isPropertyAssignment(metadata.parent) && metadata.parent.name.getText();
  return key === 'remove' || (key === 'set' && !propertyOf(metadata, 'imports'));
}

/** Whether a class's name stands where a helper could get it: in no type, scope or query. */
function isPassedOn(name: ts.Identifier): boolean {
  const { parent } = name;
  if (ts.isClassLike(parent)) return false;
  if (ts.isCallExpression(parent) && LOOKUP.test(parent.expression.getText())) return false;
  return !ts.findAncestor(
    parent,
    (node) =>
      ts.isImportDeclaration(node) ||
      ts.isDecorator(node) ||
      ts.isTypeReferenceNode(node) ||
      (ts.isPropertyAssignment(node) && /^(imports|declarations)$/.test(node.name.getText())),
  );
}

function calledName(callee: ts.Expression): string {
  return ts.isPropertyAccessExpression(callee) ? callee.name.text : '';
}
