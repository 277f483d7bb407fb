import { effect, signal, untracked } from '@angular/core';
import { retryFeeds } from '../../core/retry';
import type { Feed, FeedListener } from '../../core/sources/feed';
import { openFeed } from '../../core/sources/open-feed';
import type { Emission, State } from '../../core/sources/state';
import { ownerInjector, type OwnerOptions } from '../../shared/owner-injector';
import { emissionsOf, leavesOf } from '../leaves';
import type { Registry } from '../registry';
import { LoadFeed } from './load-feed';

/** A state, with its value as `arrival` if that has come since the last read. */
export interface Update extends State {
  readonly arrival?: Emission;
}

/** Follows any source on behalf of something that is no binding, between `open` and `close`. */
export class SourceReader {
  #feed: Feed | undefined;
  #listener: FeedListener | undefined;
  /** The open feed, for the effect that follows its signals. Absent if the source has none. */
  readonly #followed;
  /** Signals are not read before that effect has run, as an input has no value until then. */
  #isReadable = true;
  readonly #source: unknown;
  /** The last state that was read, and the values of its parts. */
  #last: State | undefined;
  #lastValues: (Emission | undefined)[] = [];

  constructor(source: unknown, caller: string, options: OwnerOptions | undefined) {
    this.#source = source;
    // A feed that is never started subscribes to nothing and has nothing to tell.
    if (!openFeed(source, {} as FeedListener).isReactive) return;
    const injector = ownerInjector(caller, options);
    const followed = (this.#followed = signal<Feed | undefined>(undefined));
    const follow = (): void => {
      this.#isReadable = true;
      if (followed()?.read() !== this.#last) untracked(() => this.catchUp());
    };
    this.#isReadable = false;
    untracked(() => effect(follow, { injector }));
  }

  get isOpen(): boolean {
    return !!this.#feed;
  }

  /** Subscribes. The listener hears at least once before this returns. */
  open(listener: FeedListener): void {
    const feed = (this.#feed = openFeed(this.#source, (this.#listener = listener)));
    this.#followed?.set(feed);
    feed.start?.();
    this.#listener?.onChange(false);
  }

  /** The loadables among its sources belong to this app too. */
  join(registry: Registry): void {
    for (const leaf of this.#feed ? leavesOf(this.#feed) : [])
      if (leaf instanceof LoadFeed) leaf.loader.join(registry);
  }

  /** Tells the listener now of a change of a signal, which the effect would do later. */
  catchUp(): void {
    if (this.#isReadable && this.#feed?.read() !== this.#last) this.#listener?.onChange(false);
  }

  /** The source's state. It is absent until it can be known. */
  read(): Update | undefined {
    const feed = this.#feed;
    if (!feed || !this.#isReadable) return undefined;
    const [before, valuesBefore] = [this.#last, this.#lastValues];
    const state = (this.#last = feed.read());
    this.#lastValues = emissionsOf(feed);
    if (!state.emission || state.emission === before?.emission) return state;
    const news = this.#lastValues.filter((emission, at) => emission !== valuesBefore[at]);
    const isRefresh = news.length > 0 && news.every((emission) => emission?.isRefresh);
    return Object.assign({ arrival: { value: state.emission.value, isRefresh } }, state);
  }

  /** Subscribes again if the source has failed. */
  retry(): void {
    if (!this.#isReadable || this.#feed?.read().status !== 'failed') return;
    retryFeeds([this.#feed]);
    this.#listener?.onChange(false);
  }

  close(): void {
    const feed = this.#feed;
    this.#feed = this.#listener = this.#last = undefined;
    this.#lastValues = [];
    this.#followed?.set(undefined);
    feed?.close?.();
  }
}
