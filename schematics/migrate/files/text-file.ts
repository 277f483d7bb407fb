import { MESSAGES } from '../messages.js';

/** A file's text with its byte-order mark and line ends, so that writing it gives the same bytes. */
export interface TextFile {
  readonly path: string;
  readonly text: string;
  /** Why the file must not be written. */
  fault?: Finding;
}

/** Something to tell the user about a place. */
export interface Finding {
  readonly file: TextFile;
  readonly offset: number;
  readonly message: string;
}

const UTF_8 = new TextDecoder('utf-8', { fatal: true, ignoreBOM: true });

/** A file that is not UTF-8 has a fault, and no text. */
export function decode(path: string, bytes: Buffer): TextFile {
  try {
    return { path, text: UTF_8.decode(bytes) };
  } catch {
    const file: TextFile = { path, text: '' };
    file.fault = { file, offset: 0, message: MESSAGES.notUtf8 };
    return file;
  }
}

export function lineOf({ file, offset }: Finding): number {
  return file.text.slice(0, offset).split(/\r\n?|\n/).length;
}

/** The line end that the file uses around `offset`. */
export function lineEndAt(text: string, offset: number): string {
  const lineEnd = /\r\n?|\n/;
  return (lineEnd.exec(text.slice(offset)) ?? lineEnd.exec(text))?.[0] ?? '\n';
}
