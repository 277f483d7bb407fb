import { posix } from 'node:path';
import ts from 'typescript';
import { hasSpread, propertyOf, stringOf } from '../code/metadata.js';
import type { Component } from '../code/survey.js';
import type { Symbols } from '../code/symbols.js';
import type { Finding, TextFile } from '../files/text-file.js';
import type { Workspace } from '../files/workspace.js';
import { MESSAGES } from '../messages.js';

/** A template's text as the compiler gets it, and the way back to the file that holds it. */
export interface TemplateSource {
  readonly file: TextFile;
  readonly text: string;
  readonly isInline: boolean;
  offsetInFile(offset: number): number;
  /** How new text has to be written in the file. */
  escape(text: string): string;
}

/** A component's template, or why it cannot be read. */
export function templateOf(
  { node, metadata }: Component,
  workspace: Workspace,
  symbols: Symbols,
): TemplateSource | Finding {
  const script = symbols.fileOf(node);
  const inline = propertyOf(metadata, 'template');
  const url = stringOf(metadata, 'templateUrl', symbols);
  const marks = propertyOf(metadata, 'interpolation');
  if (marks) return symbols.findingAt(marks, MESSAGES.customInterpolation);
  if (metadata && !hasSpread(metadata)) {
    if (url !== undefined) {
      const file = workspace.read(posix.join(posix.dirname(script.path), url));
      if (file)
        return {
          file,
          text: file.text,
          isInline: false,
          offsetInFile: (offset) => offset,
          escape: (text) => text,
        };
      return symbols.findingAt(propertyOf(metadata, 'templateUrl')!, MESSAGES.missingTemplate(url));
    }
    if (inline && ts.isStringLiteralLike(inline)) return inlineSource(script, inline);
  }
  return symbols.findingAt(inline ?? node, MESSAGES.computedTemplate);
}

/** One character of a string literal as it is written. */
const WRITTEN =
  /\\u\{(\p{AHex}+)\}|\\u\p{AHex}{4}|\\x\p{AHex}{2}|\\(\r\n|[\r\n\u2028\u2029])|\r\n|\\?([^])/gu;

function inlineSource(file: TextFile, literal: ts.StringLiteralLike): TemplateSource {
  let offsets: number[] | undefined;
  return {
    file,
    text: literal.text,
    isInline: true,
    offsetInFile: (offset) => (offsets ??= offsetsOf(literal))[offset] ?? literal.end - 1,
    escape: (text) =>
      text.replace(new RegExp(`[\\\\${literal.getText()[0]}]|\\$(?=\\{)`, 'g'), '\\$&'),
  };
}

/** For each code unit of the literal's value, where it is written. Escapes and CRLF shift them. */
function offsetsOf(literal: ts.StringLiteralLike): number[] {
  const start = literal.getStart() + 1;
  const offsets: number[] = [];
  for (const match of literal.getText().slice(1, -1).matchAll(WRITTEN)) {
    const [, codePoint, continuation, character] = match;
    let units = character?.length ?? 1;
    if (continuation) units = 0;
    if (codePoint && parseInt(codePoint, 16) > 0xffff) units = 2;
    while (units-- > 0) offsets.push(start + match.index);
  }
  return offsets;
}
