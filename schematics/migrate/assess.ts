import ts from 'typescript';
import { Members } from './code/members.js';
import { hasSpread, propertyOf, textOf, visit } from './code/metadata.js';
import { union, type Scope } from './code/scopes.js';
import type { Component, Survey } from './code/survey.js';
import { applyEdits, type Edit } from './files/edit.js';
import type { Finding } from './files/text-file.js';
import type { Workspace } from './files/workspace.js';
import { MESSAGES } from './messages.js';
import { convertFlow } from './templates/convert-flow.js';
import { convertLet } from './templates/convert-let.js';
import { convertPipe } from './templates/convert-pipe.js';
import { Draft } from './templates/draft.js';
import { messagesOf } from './templates/i18n.js';
import { firstError, parse } from './templates/parse.js';
import { templateOf, type TemplateSource } from './templates/template-source.js';
import {
  bindingsIn,
  isDirective,
  NAMES,
  namesIn,
  PROVIDERS,
  SUCCESSOR,
  type Name,
} from './vocabulary.js';

/** What converting a component would take, judged with no regard to the others. */
export interface Assessment {
  readonly component: Component;
  readonly isSelected: boolean;
  readonly template?: TemplateSource;
  /** A name for each binding to convert. Of a template that cannot be read, all it might use. */
  readonly uses: readonly Name[];
  /** Whether it stays with no word, as nothing says that it has a binding. */
  readonly isQuiet?: boolean;
  /** The classes that its new template needs in `imports`. */
  readonly needs?: ReadonlySet<string>;
  /** Names of rx-frame's that the template gets from somewhere else, such as a package's module. */
  readonly foreign?: readonly Name[];
  /** Edits to the template's file. */
  readonly edits: readonly Edit[];
  /** Why it must stay as it is. */
  readonly objections: Finding[];
}

export function assess(component: Component, workspace: Workspace, survey: Survey): Assessment {
  const { symbols } = survey;
  const script = symbols.fileOf(component.node);
  const source = templateOf(component, workspace, symbols);
  const template = 'text' in source ? source : undefined;
  const isSelected = [script, template?.file].some(
    (file) => file && workspace.isSelected(file.path),
  );
  const unread = (uses: readonly Name[], reason: Finding, isQuiet = false): Assessment => {
    return { component, isSelected, template, uses, isQuiet, edits: [], objections: [reason] };
  };
  const scope = union(component.hosts.map((host) => host.scope));
  const mayBeOld = (name: Name): boolean => needsConverting(name, component, scope, survey);
  if (!('text' in source)) {
    const { text, isWhole } = knownTextOf(component, survey);
    const seen = bindingsIn(text).filter(mayBeOld);
    if (isWhole) return unread(seen, source);
    // What cannot be read keeps every old import. One that its host names itself hints at a binding.
    const keepsImports = component.hosts.some(({ metadata, scope: { offers } }) =>
      offers.some(
        ({ origin, entry }) =>
          origin !== 'rx-frame' && entry.parent === propertyOf(metadata, 'imports'),
      ),
    );
    return unread(NAMES, source, !seen.length && !keepsImports);
  }

  if (workspace.undecoded.has(source.file)) return unread(NAMES, source.file.fault!);

  const mentioned = namesIn(source.text);
  const fault = source.file.fault ?? script.fault;
  const isQuiet = bindingsIn(source.text).length === 0;
  if (fault) return unread(mentioned, fault, isQuiet);
  if (component.override) {
    const reason = symbols.findingAt(component.override, MESSAGES.overriddenTemplate);
    const hasOwn = bindingsIn(source.text).some(mayBeOld);
    return unread(
      NAMES,
      reason,
      !hasOwn && !scope.offers.some(({ origin }) => origin !== 'rx-frame'),
    );
  }
  if (mentioned.length === 0)
    return { component, isSelected, template, uses: [], edits: [], objections: [] };

  const at = (offset: number, message: string): Finding => {
    return { file: source.file, offset: source.offsetInFile(offset), message };
  };
  const parsed = parse(source.text);
  if (parsed.error)
    return unread(mentioned, at(parsed.error.offset, MESSAGES.syntax(parsed.error.cause)), isQuiet);

  const isOld = ({ name }: { name: Name }): boolean => mayBeOld(name);
  const pipes = parsed.pipes.filter(isOld);
  const lets = parsed.lets.filter(isOld);
  const uses = [...pipes, ...lets, ...parsed.flows].map(({ name }) => name);

  const members = new Members(component.node, symbols);
  const draft = new Draft(source.text, parsed, members, survey.selectors);
  for (const use of pipes) convertPipe(use, draft);
  for (const use of lets) convertLet(use, draft);
  for (const use of parsed.flows) convertFlow(use, draft);
  if (draft.objections.length === 0) proofread(draft, uses, workspace);

  return {
    component,
    isSelected,
    template,
    uses,
    needs: draft.needs,
    foreign: [...parsed.pipes, ...parsed.lets]
      .map(({ name }) => name)
      .filter((name) => !uses.includes(name) && !scope.offers.some((offer) => offer.name === name)),
    edits: draft.edits.map(({ start, end, text }) => {
      return {
        start: source.offsetInFile(start),
        end: source.offsetInFile(end),
        text: source.escape(text),
      };
    }),
    objections: [
      ...draft.objections.map(({ offset, message }) => at(offset, message)),
      ...objectionsTo(component, uses, draft.needs, workspace, survey),
    ],
  };
}

/** What can be told of a template that cannot be rewritten. A component with none has an empty one. */
function knownTextOf(
  { metadata }: Component,
  { symbols }: Survey,
): { text: string; isWhole: boolean } {
  const inline = propertyOf(metadata, 'template');
  if (inline) return textOf(inline, symbols);
  return {
    text: '',
    isWhole: !!metadata && !hasSpread(metadata) && !propertyOf(metadata, 'templateUrl'),
  };
}

/** `push` and `rxLet` are also rx-frame's names, and may be the workspace's own. */
function needsConverting(
  name: Name,
  { hosts }: Component,
  scope: Scope,
  { contested }: Survey,
): boolean {
  if (SUCCESSOR[name] !== name) return true;
  const offers = scope.offers.filter((offer) => offer.name === name);
  if (offers.length > 0) return offers.some(({ origin }) => origin === 'rx-angular');
  return contested.has(name) && (scope.unknown !== undefined || hosts.length === 0);
}

/** Parses the result, which must be sound and keep the IDs of its i18n messages. */
function proofread(draft: Draft, uses: readonly Name[], { legacyMessageIds }: Workspace): void {
  if (draft.edits.length === 0) return;
  const result = applyEdits(draft.text, draft.edits);
  // One pipe's name in place of another's cannot break the syntax.
  if (uses.some((name) => name !== 'async') && firstError(result)) {
    return draft.object(draft.edits[0].start, MESSAGES.unplaceable);
  }
  if (!draft.template.hasMessages) return;
  const after = new Set(messagesOf(result, legacyMessageIds).map(({ identity }) => identity));
  for (const { identity, ids, offset } of messagesOf(draft.text, legacyMessageIds)) {
    if (!after.has(identity)) draft.object(offset, MESSAGES.messageId(ids));
  }
}

/** What stands in the way outside the template: in the class or in its scope. */
function objectionsTo(
  { node, hosts }: Component,
  uses: readonly Name[],
  needs: ReadonlySet<string>,
  workspace: Workspace,
  { symbols, contested, unresolved }: Survey,
): Finding[] {
  if (uses.length === 0) return [];
  if (hosts.length === 0) {
    const lost = unresolved.get(node.name?.text ?? '');
    if (lost) return [symbols.findingAt(lost.entry, MESSAGES.unresolved(lost.module))];
    return [symbols.findingAt(node, MESSAGES.undeclared)];
  }

  const objections: Finding[] = [];
  const object = (at: ts.Node, message: string): void => {
    objections.push(symbols.findingAt(at, message));
  };
  const successors = new Set(uses.map((name) => SUCCESSOR[name]));
  for (const { scope, metadata } of hosts) {
    for (const name of new Set([...uses, ...successors])) {
      const origins = new Set(scope.offers.filter((o) => o.name === name).map((o) => o.origin));
      if (origins.has('own') || origins.size > 1) object(node, MESSAGES.nameTaken(name));
      if (scope.unknown && contested.has(name))
        object(scope.unknown, MESSAGES.unknownImports(name));
    }
    const file = symbols.fileOf(metadata);
    const isReady = [...needs].every((name) => scope.classes?.includes(name));
    if (!isReady && (hasSpread(metadata) || !workspace.canChange(file))) {
      object(node, MESSAGES.lockedImports(file.path.slice(1)));
    }
  }
  if (uses.some(isDirective)) {
    for (const member of node.members) {
      visit(member, (part) => {
        const provider = ts.isExpression(part) && PROVIDERS[symbols.exportOf(part)];
        if (
          provider &&
          uses.includes(provider.name) &&
          isDirective(provider.name) &&
          provider.origin !== 'rx-frame'
        ) {
          object(part, MESSAGES.queried);
        }
      });
    }
  }
  return objections;
}
