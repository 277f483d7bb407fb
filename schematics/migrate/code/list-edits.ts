import ts from 'typescript';
import { insert, remove, skipBack, skipForward, type Edit } from '../files/edit.js';
import { lineEndAt } from '../files/text-file.js';

const SPACE = /\s/;
const BLANK = /[ \t]/;
const LINE_END = /[\r\n]/;

export function replaceNode(node: ts.Node, text: string): Edit {
  return { start: node.getStart(), end: node.end, text };
}

/** Takes items out of a comma-separated list and puts others in, keeping its layout and comments. */
export function editList(
  list: ts.NodeArray<ts.Node>,
  dropped: readonly ts.Node[],
  added: readonly string[],
): Edit[] {
  if (dropped.length === 0) return added.length > 0 ? append(list, added) : [];
  // New items take the places of dropped ones, and the last place takes all that are over.
  const places = dropped.slice(0, added.length);
  const replacements = places.map((node, index) => {
    const items = added.slice(index, index === places.length - 1 ? undefined : index + 1);
    return replaceNode(node, items.join(`,${gapBefore(node)}`));
  });
  return [...replacements, ...removeItems(list, dropped.slice(added.length))];
}

/** Where a node's line ends, if only comments follow it there; otherwise `offset`. */
export function afterComments(text: string, offset: number): number {
  return ts.getTrailingCommentRanges(text, offset)?.at(-1)?.end ?? offset;
}

function append(list: ts.NodeArray<ts.Node>, added: readonly string[]): Edit[] {
  const last = list.at(-1);
  if (!last) return [insert(list.pos, added.join(', '))];
  const gap = gapBefore(last);
  const items = gap + added.join(`,${gap}`);
  if (gap === ' ') return [insert(last.end, `,${items}`)];
  const end = afterComments(last.getSourceFile().text, list.end);
  return list.hasTrailingComma
    ? [insert(end, `${items},`)]
    : [insert(last.end, ','), insert(end, items)];
}

function removeItems(list: ts.NodeArray<ts.Node>, dropped: readonly ts.Node[]): Edit[] {
  const lastKept = list.findLastIndex((node) => !dropped.includes(node));
  return list.flatMap((node, index) => {
    const { text } = node.getSourceFile();
    const hasComma = index < list.length - 1 || list.hasTrailingComma;
    const comma = (list.at(index + 1)?.pos ?? list.end) - 1;
    if (!dropped.includes(node)) {
      const losesComma = index === lastKept && hasComma && !list.hasTrailingComma;
      return losesComma ? [remove(comma, comma + 1)] : [];
    }

    const isCommaNext = hasComma && skipForward(text, node.end, SPACE) === comma;
    let start = node.getStart();
    let end = isCommaNext ? comma + 1 : node.end;
    const rest = skipForward(text, end, BLANK);
    if (LINE_END.test(text[rest])) start = skipBack(text, start, SPACE);
    else if (index < lastKept || text[rest] === '/') end = rest;
    else start = skipBack(text, start, BLANK);
    return hasComma && !isCommaNext
      ? [remove(start, end), remove(comma, comma + 1)]
      : [remove(start, end)];
  });
}

/** A line end and the node's indent if it starts a line, and a space if not. */
function gapBefore(node: ts.Node): string {
  const { text } = node.getSourceFile();
  const start = node.getStart();
  const indent = skipBack(text, start, BLANK);
  return LINE_END.test(text[indent - 1]) ? lineEndAt(text, start) + text.slice(indent, start) : ' ';
}
