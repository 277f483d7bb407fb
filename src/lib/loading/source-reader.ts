import { effect, isSignal, signal, untracked, type Resource } from '@angular/core';
import { ownerInjector, type OwnerOptions } from '../component/owner-injector';
import type { Feed, FeedOwner } from '../core/sources/feed';
import { openFeed } from '../core/sources/open-feed';
import { readFeed } from '../core/sources/read-feed';
import { RecordFeed } from '../core/sources/record-feed';
import type { Update } from '../core/sources/state';
import { retryFeed } from '../core/sources/retry-feed';
import type { Registry } from './registry';

/** Follows any source on behalf of something that is no binding, between `open` and `close`. */
export class SourceReader {
  #feed: Feed | undefined;
  #listener: FeedOwner | undefined;
  /** The open feed, for the effect that polls it. Absent if the source has no signals. */
  readonly #polled;
  /** Signals are not read before that effect has run, as an input has no value until then. */
  #readable = true;
  readonly #source: unknown;
  /** The feeds of resources whose next value is the answer of a reload. */
  readonly #reloading = new WeakSet<Feed>();

  constructor(source: unknown, caller: string, options: OwnerOptions | undefined) {
    this.#source = source;
    // A feed that is never started subscribes to nothing and has nothing to tell.
    if (!openFeed(null!, source).poll) return;
    const injector = ownerInjector(caller, options);
    const polled = (this.#polled = signal<Feed | undefined>(undefined));
    const poll = (): void => {
      const first = !this.#readable;
      this.#readable = true;
      if (polled()?.poll?.() || first) untracked(() => this.#listener?.onStatus());
      for (const feed of partsOf(polled())) {
        const { status } = feed.source as Partial<Resource<unknown>>;
        if (isSignal(status) && status() === 'reloading') this.#reloading.add(feed);
        else this.#reloading.delete(feed);
      }
    };
    this.#readable = false;
    untracked(() => effect(poll, { injector }));
  }

  get isOpen(): boolean {
    return !!this.#feed;
  }

  /** Subscribes. The listener hears at least once before this returns. */
  open(listener: FeedOwner): void {
    this.#listener = listener;
    this.#start(openFeed(listener, this.#source));
  }

  /** The loadables among its sources belong to this app too. */
  join(registry: Registry): void {
    joinFeed(this.#feed, registry);
  }

  /**
   * The source's state, fresh once for each value. Absent until it can be known.
   *
   * @param polls Whether to read its signals now, ahead of the effect.
   */
  read(polls = false): Update | undefined {
    if (!this.#feed || !this.#readable) return undefined;
    if (polls) this.#feed.poll?.();
    const fresh = partsOf(this.#feed).filter(({ isFresh }) => isFresh);
    const isRefresh =
      fresh.length > 0 &&
      fresh.every((feed) => (feed as Update).isRefresh ?? this.#reloading.has(feed));
    return { ...readFeed(this.#feed), isRefresh };
  }

  /** Subscribes again if the source has failed. */
  retry(): void {
    this.#feed?.sync?.();
    if (this.#feed?.status === 'failed') this.#start(retryFeed(this.#feed));
  }

  close(): void {
    const feed = this.#feed;
    this.#feed = this.#listener = undefined;
    this.#polled?.set(undefined);
    feed?.close();
  }

  #start(feed: Feed): void {
    this.#feed = feed;
    this.#polled?.set(feed);
    feed.start?.();
    if (this.#readable) feed.poll?.();
    this.#listener?.onStatus();
  }
}

export function joinFeed(feed: Feed | undefined, registry: Registry): void {
  for (const part of partsOf(feed)) (part as { join?(registry: Registry): void }).join?.(registry);
}

function partsOf(feed: Feed | undefined): Feed[] {
  return feed instanceof RecordFeed ? [...feed.entries.values()] : feed ? [feed] : [];
}
