import type { FeedListener } from '../../core/sources/feed';
import type { FeedSource, SourceValue } from '../../core/sources/source';
import { assertFunction, badInput } from '../bad-input';
import type { Action } from './action';
import { OptimisticFeed, type OptimisticSource } from './optimistic-feed';
import { runnerOf } from './runner-of';

/**
 * A source that shows an action's writes at once: the newest value of `source`, with `apply` for each
 * call that is not settled yet, in order.
 *
 * ```ts
 * readonly shown = optimistic(this.todos, this.remove, (todos, id) => todos.filter((t) => t.id !== id));
 * ```
 *
 * A call leaves when it fails or is dropped, or together with the answer of its refresh. If `source` has
 * given no value since the call began, it stays until that does. Waits and failures
 * of `source` pass through. For several actions, nest it.
 *
 * @param apply Returns a new value, and leaves the one that it is given as it is.
 */
export function optimistic<S, A>(
  source: S,
  action: Action<A, unknown>,
  apply: (value: SourceValue<S>, argument: NoInfer<A>) => SourceValue<S>,
): FeedSource<SourceValue<S>> {
  if (typeof action !== 'function') {
    throw badInput(
      'RXF081',
      'the action of optimistic',
      action,
      'Give an action, declared above it',
    );
  }
  assertFunction('RXF080', 'apply', apply, 'from the value and an argument to the new value');
  const made: OptimisticSource<SourceValue<S>, A> & FeedSource<SourceValue<S>> = {
    base: source,
    log: runnerOf(action)?.log,
    feeds: new Set(),
    apply,
    openRxFrameFeed: (listener: FeedListener) => new OptimisticFeed(listener, made),
  };
  return made;
}
