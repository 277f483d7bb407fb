import type { SchematicContext } from '@angular-devkit/schematics';
import { lineOf, type Finding } from './files/text-file.js';
import type { Plan } from './plan.js';
import { NAMES, type Name } from './vocabulary.js';

const LABELS: Record<Name, string> = {
  async: 'async',
  ngrxPush: 'ngrxPush',
  ngrxLet: '*ngrxLet',
  push: "RxAngular's push",
  rxLet: "RxAngular's *rxLet",
  rxFor: '*rxFor',
  rxIf: '*rxIf',
};

/** Lists what was left alone, as `file:line: message`, and then counts what was done. */
export function report(logger: SchematicContext['logger'], plan: Plan, changedFiles: number): void {
  const { converted, left, findings } = plan;
  const leftBy = componentsByFinding(plan);
  const lines = findings
    .map((finding) => ({ ...finding, path: finding.file.path.slice(1), line: lineOf(finding) }))
    .sort((a, b) => Number(a.path > b.path) - Number(a.path < b.path) || a.offset - b.offset)
    .map((finding) => {
      const names = [...(leftBy.get(keyOf(finding)) ?? [])].join(', ');
      return `${finding.path}:${finding.line}: ${finding.message}${names && ` It leaves ${names}.`}`;
    });
  if (lines.length > 0) {
    logger.warn('\nLeft as they are. Deal with each, and then run the migration again:');
    for (const line of new Set(lines)) logger.warn(line);
  }

  // Components can share a template's file.
  const templates = new Map(
    converted.map(({ template, uses }) => [template!.isInline ? template : template!.file, uses]),
  );
  const uses = [...templates.values()].flat();
  const kinds = NAMES.filter((name) => uses.includes(name)).map(
    (name) => `${uses.filter((use) => use === name).length} ${LABELS[name]}`,
  );
  logger.info(
    uses.length === 0
      ? '\nConverted no bindings.'
      : `\nConverted ${count(uses.length, 'binding')} (${kinds.join(', ')}) in ` +
          `${count(converted.length, 'component')}, changing ${count(changedFiles, 'file')}.`,
  );
  if (left.length > 0)
    logger.info(`Left ${count(left.length, 'component')} whole, as listed above.`);
}

/** The components that each finding leaves, where the finding is in neither their class nor their template. */
function componentsByFinding({ left, symbols }: Plan): Map<string, Set<string>> {
  const names = new Map<string, Set<string>>();
  for (const { component, template, objections } of left) {
    const { node } = component;
    const script = symbols.fileOf(node);
    const name = symbols.nameOf(node);
    for (const finding of objections) {
      const { file, offset } = finding;
      const isOwn =
        file === script ? node.pos <= offset && offset < node.end : file === template?.file;
      if (!isOwn) names.set(keyOf(finding), (names.get(keyOf(finding)) ?? new Set()).add(name));
    }
  }
  return names;
}

function keyOf(finding: Finding): string {
  return `${finding.file.path}:${lineOf(finding)}: ${finding.message}`;
}

function count(amount: number, noun: string): string {
  return `${amount} ${noun}${amount === 1 ? '' : 's'}`;
}
