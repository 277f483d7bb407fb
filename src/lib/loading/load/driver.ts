import type { Registry } from '../registry';
import type { Query } from './load';
import type { SourceReader, Update } from './source-reader';

/** Decides which requests a loader makes. It is what a plain loadable, one with params, and a search differ in. */
export interface Driver<T> {
  /** The loader opens and closes them, and retries those that have failed. */
  readonly readers: readonly SourceReader[];
  /** Whether no further request can come. */
  readonly hasEnded?: boolean;
  /** Takes the state of a reader, whenever that may have changed. */
  follow?(update: Update, reader: SourceReader): void;
  /** The loader has opened its readers, or goes on after a reset. */
  start?(): void;
  /** Asks again in the background for what `query` asked, or for what has since taken its place. */
  refresh(query: Query<T>): void;
  /** The same, with a wait. */
  retry(query: Query<T>): void;
  /** The loader has come to belong to an app. */
  join?(registry: Registry): void;
  /** The last subscriber has gone. */
  close?(): void;
  /** Forgets what the last user has asked for. */
  reset?(): void;
}
