/** Puts `text` in place of the characters from `start` up to `end`. */
export interface Edit {
  readonly start: number;
  readonly end: number;
  readonly text: string;
}

export function insert(at: number, text: string): Edit {
  return { start: at, end: at, text };
}

export function remove(start: number, end: number): Edit {
  return { start, end, text: '' };
}

/** Edits must not overlap. Insertions at one place keep their order. */
export function applyEdits(text: string, edits: readonly Edit[]): string {
  let result = '';
  let done = 0;
  for (const edit of edits.toSorted((a, b) => a.start - b.start || a.end - b.end)) {
    result += text.slice(done, edit.start) + edit.text;
    done = edit.end;
  }
  return result + text.slice(done);
}

/** Where the run of characters that match `pattern` and end at `offset` starts. */
export function skipBack(text: string, offset: number, pattern: RegExp): number {
  while (offset > 0 && pattern.test(text[offset - 1])) offset--;
  return offset;
}

/** Where the run of characters that match `pattern` and start at `offset` ends. */
export function skipForward(text: string, offset: number, pattern: RegExp): number {
  while (offset < text.length && pattern.test(text[offset])) offset++;
  return offset;
}
