import type { FeedListener } from '../../core/sources/feed';
import type { FeedSource, SourceValue } from '../../core/sources/source';
import { assertFunction } from '../bad-input';
import type { Action } from './action';
import { OptimisticFeed, type Layer, type OptimisticSource } from './optimistic-feed';
import { runnerOf } from './runner-of';

/**
 * A source that shows an action's writes at once: the newest value of `source`, with `apply` for each
 * call that is not settled yet, in order.
 *
 * ```ts
 * readonly shown = optimistic(this.todos, this.remove, (todos, id) => todos.filter((t) => t.id !== id));
 * ```
 *
 * A call leaves when it fails or is dropped, or together with the answer of its refresh. A refresh that
 * overlapped a write is passed over, since it may hold that write already. If `source` has given no
 * value since the call began, the call stays until it does. Waits and failures
 * of `source` pass through. For several actions, nest it.
 *
 * @param apply Returns a new value, and leaves the one that it is given as it is.
 */
export function optimistic<S, A>(
  source: S,
  action: Action<A, unknown>,
  apply: (value: SourceValue<S>, argument: NoInfer<A>) => SourceValue<S>,
): FeedSource<SourceValue<S>> {
  const layer = { runner: runnerOf(action, 'optimistic()'), apply } as Layer;
  assertFunction('RXF080', 'apply', apply, 'from the value and an argument to the new value');
  const inner = source instanceof Optimistic ? source : undefined;
  const made = new Optimistic(inner ? inner.base : source, [...(inner?.layers ?? []), layer]);
  return made as FeedSource<SourceValue<S>>;
}

class Optimistic implements OptimisticSource {
  readonly feeds = new Set<OptimisticFeed>();

  constructor(
    readonly base: unknown,
    readonly layers: readonly Layer[],
  ) {}

  openRxFrameFeed(listener: FeedListener): OptimisticFeed {
    return new OptimisticFeed(listener, this);
  }
}
