import type ts from 'typescript';
import type { Offer } from './code/scopes.js';
import { ScriptEditor } from './code/script-editor.js';
import type { Edit } from './files/edit.js';
import type { TextFile } from './files/text-file.js';
import type { Plan } from './plan.js';
import { CLASS_OF, SUCCESSOR } from './vocabulary.js';

/** The edits that carry out a plan, for each file that changes. */
export function rewrite({
  symbols,
  hosts,
  converted,
  dropped,
  swapped,
}: Plan): Map<TextFile, Edit[]> {
  const edits = new Map<TextFile, Edit[]>();
  const editors = new Map<ts.SourceFile, ScriptEditor>();
  const needsOf = new Map(hosts.map((host) => [host, new Set<string>()]));
  const add = (file: TextFile, more: readonly Edit[]): void => {
    if (more.length > 0) edits.set(file, [...(edits.get(file) ?? []), ...more]);
  };
  const editorOf = (node: ts.Node): ScriptEditor => {
    const script = node.getSourceFile();
    if (!editors.has(script)) editors.set(script, new ScriptEditor(script));
    return editors.get(script)!;
  };

  for (const { component, template, needs, edits: ofTemplate } of converted) {
    // Components that share a template have the same edits.
    if (template!.isInline || !edits.has(template!.file)) add(template!.file, ofTemplate);
    for (const host of component.hosts) needs!.forEach((name) => needsOf.get(host)!.add(name));
  }

  for (const offer of swapped) editorOf(offer.entry).swap(offer.entry, successorOf(offer));
  for (const [host, needed] of needsOf) {
    const { metadata, scope } = host;
    const gone = scope.offers.filter((offer) => dropped.has(offer));
    const had = [
      ...(scope.classes ?? []),
      ...scope.offers.filter((offer) => swapped.has(offer)).map(successorOf),
    ];
    // In the order of the dropped entries, so that each is followed by its own successor.
    const added = [...new Set([...gone.map(successorOf), ...needed])].filter(
      (name) => needed.has(name) && !had.includes(name),
    );
    if (gone.length + added.length === 0) continue;
    editorOf(metadata).changeImports(metadata, { dropped: gone.map(({ entry }) => entry), added });
  }

  for (const [script, editor] of editors) add(symbols.fileOf(script), editor.edits());
  return edits;
}

function successorOf({ name }: Offer): string {
  return CLASS_OF[SUCCESSOR[name]];
}
