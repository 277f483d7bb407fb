import type { Emission } from '../../core/sources/state';
import type { Registry } from '../registry';
import type { Load, Query } from './load';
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

/** Whether a value of the params only refreshes what a load shows, so that nobody is made to wait. */
export function isRefreshOf({ request, state }: Load<unknown>, arrival: Emission): boolean {
  // With no request, the params have come back from a failed refresh, through which the value stayed.
  return !!(request ? arrival.isRefresh : state.keepsAnswer);
}
