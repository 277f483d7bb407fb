import type { App } from '../app/app';
import type { State } from './state';

/** One reader's connection to a source of any kind. */
export interface Feed<T = unknown> {
  readonly source: unknown;
  /**
   * Whether `read` reads signals. Such a feed does not call its listener when they change, so it has
   * to be read by a template or an effect.
   */
  readonly isReactive?: boolean;
  /** The feeds that it is made of. */
  readonly parts?: Feed[];
  /** Subscribes, unless it has done so. It is apart from opening, so that the listener has the feed before any change. */
  start?(): void;
  /** The newest state. */
  read(): State<T>;
  /** Unsubscribes. */
  close?(): void;
  /** Asks the source again. It is the same function for all the feeds of one source. */
  readonly retry?: () => void;
}

/** Whoever has opened a feed. */
export interface FeedListener {
  /** The app that the listener belongs to, if it knows one. */
  readonly app?: App;
  /** @param isValue Whether the only change is a new value. */
  onChange(isValue: boolean): void;
  /** Hands an error to the app. */
  report(error: unknown): void;
}
