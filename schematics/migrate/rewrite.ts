import type ts from 'typescript';
import { propertyOf } from './code/metadata.js';
import { ScriptEditor } from './code/script-editor.js';
import type { Host } from './code/survey.js';
import type { Edit } from './files/edit.js';
import type { TextFile } from './files/text-file.js';
import type { Plan } from './plan.js';
import { CLASS_OF, OUTLET, SUCCESSOR, type Successor } from './vocabulary.js';

/** The edits that carry out a plan, for each file that changes. */
export function rewrite({ symbols, converted, dropped, swapped }: Plan): Map<TextFile, Edit[]> {
  const edits = new Map<TextFile, Edit[]>();
  const editors = new Map<ts.SourceFile, ScriptEditor>();
  const needs = new Map<Host, Set<Successor>>();
  const outlets = new Set<Host>();
  const add = (file: TextFile, more: readonly Edit[]): void => {
    if (more.length > 0) edits.set(file, [...(edits.get(file) ?? []), ...more]);
  };
  const editorOf = (node: ts.Node): ScriptEditor => {
    const script = node.getSourceFile();
    if (!editors.has(script)) editors.set(script, new ScriptEditor(script));
    return editors.get(script)!;
  };

  for (const { component, template, uses, addsOutlet, edits: ofTemplate } of converted) {
    // Components that share a template have the same edits.
    if (template!.isInline || !edits.has(template!.file)) add(template!.file, ofTemplate);
    for (const host of component.hosts) {
      if (addsOutlet && !hasOutlet(host)) outlets.add(host);
      needs.set(
        host,
        new Set([...(needs.get(host) ?? []), ...uses.map((name) => SUCCESSOR[name])]),
      );
    }
  }

  for (const { entry, name } of swapped) editorOf(entry).swap(entry, CLASS_OF[SUCCESSOR[name]]);
  for (const [host, needed] of needs) {
    const { metadata, scope } = host;
    const gone = scope.offers.filter((offer) => dropped.has(offer));
    const offered = scope.offers.filter(
      (offer) => offer.origin === 'rx-frame' || swapped.has(offer),
    );
    // In the order of the dropped entries, so that each is followed by its own successor.
    const added = [...new Set([...gone.map(({ name }) => SUCCESSOR[name]), ...needed])].filter(
      (name) => needed.has(name) && !offered.some((offer) => offer.name === name),
    );
    const classes = [
      ...added.map((name) => CLASS_OF[name]),
      ...(outlets.has(host) ? [OUTLET] : []),
    ];
    if (gone.length + classes.length === 0) continue;
    editorOf(metadata).changeImports(metadata, {
      dropped: gone.map(({ entry }) => entry),
      added: classes,
    });
  }

  for (const [script, editor] of editors) add(symbols.fileOf(script), editor.edits());
  return edits;
}

/** One that comes through a shared list is not seen, and is harmless to import again. */
function hasOutlet({ metadata }: Host): boolean {
  return /\b(NgTemplateOutlet|CommonModule|BrowserModule)\b/.test(
    propertyOf(metadata, 'imports')?.getText() ?? '',
  );
}
