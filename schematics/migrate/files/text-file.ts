import { isUtf8 } from 'node:buffer';
import { MESSAGES } from '../messages.js';

/** A file's text with its byte-order mark and line ends, so that writing it gives the same bytes. */
export interface TextFile {
  readonly path: string;
  readonly text: string;
  /** Why the file must not be written. It is still read, to learn what it needs from others. */
  fault?: Finding;
}

/** Something to tell the user about a place. */
export interface Finding {
  readonly file: TextFile;
  readonly offset: number;
  readonly message: string;
}

export function decode(path: string, bytes: Buffer): TextFile {
  const text = bytes.toString('utf8');
  // UTF-16 and UTF-32 pad ASCII with zeros, and without a mark can pass for valid UTF-8.
  if ((isUtf8(bytes) ? bytes.subarray(0, 4) : bytes).includes(0)) {
    const ascii = text.replaceAll('\0', '').replaceAll('\uFFFD', '');
    return faulty({ path, text: ascii }, 0, 'it looks like UTF-16 or UTF-32');
  }
  if (isUtf8(bytes)) return { path, text };
  return faulty({ path, text }, text.indexOf('\uFFFD'), 'this line is in another encoding');
}

function faulty(file: TextFile, offset: number, cause: string): TextFile {
  file.fault = { file, offset, message: MESSAGES.notUtf8(cause) };
  return file;
}

export function lineOf({ file, offset }: Finding): number {
  return file.text.slice(0, offset).split(/\r\n?|\n/).length;
}

/** The line end that the file uses around `offset`. */
export function lineEndAt(text: string, offset: number): string {
  const lineEnd = /\r\n?|\n/;
  return (lineEnd.exec(text.slice(offset)) ?? lineEnd.exec(text))?.[0] ?? '\n';
}
