import { computed, isSignal, type Resource, type ResourceStatus, type Signal } from '@angular/core';
import type { Feed, FeedListener } from './feed';
import { IDLE, PENDING, ready, type State } from './state';

type Reactive = Signal<unknown> | Resource<unknown>;

export function isReactive(source: object): source is Reactive {
  const resource = source as Partial<Resource<unknown>>;
  return isSignal(source) || (isSignal(resource.status) && typeof resource.hasValue === 'function');
}

/** Opens the feed of a signal or a resource. Its state is a computed signal, so it is on Angular's own timing. */
export function openSignalFeed(source: Reactive, listener: FeedListener): Feed {
  let last: State = IDLE;
  let lastStatus: ResourceStatus | undefined;

  const read = computed((): State => {
    const statusBefore = lastStatus;
    try {
      if (isSignal(source)) return (last = ready(source()));
      lastStatus = source.status();
      return (last = stateOf(
        source,
        lastStatus,
        last,
        !!last.emission && statusBefore !== 'loading',
      ));
    } catch (error) {
      // A failed computation throws the same error on every read, and that is still one failure.
      if (last.status === 'failed' && last.error === error) return last;
      listener.report(error);
      // A value that stayed while the resource was loading was for the params before.
      const emission = statusBefore === 'loading' ? undefined : last.emission;
      return (last = {
        status: 'failed',
        error,
        emission,
        keepsAnswer: !!emission && !!lastStatus,
      });
    }
  });
  return { source, isReactive: true, read };
}

/** Throws the error of a failed resource. */
function stateOf(
  resource: Resource<unknown>,
  status: ResourceStatus,
  last: State,
  isRefresh: boolean,
): State {
  if (status === 'error') throw resource.error()!;
  if (status === 'idle') return IDLE;
  // What a resource has during a retry is its error, or its `defaultValue`.
  if (status === 'reloading' && (last.status === 'failed' || last.status === 'pending'))
    return last.keepsAnswer ? { ...last, status: 'pending', error: undefined } : PENDING;

  const hasValue = !resource.error() && resource.hasValue();
  // It keeps its value while it reloads, and one such as `debounced()` does so while it loads.
  if (hasValue && last.status === 'ready' && Object.is(resource.value(), last.emission!.value))
    return last;
  if (hasValue && status !== 'loading') return ready(resource.value(), isRefresh);
  return resource.isLoading() ? PENDING : { status: 'complete' };
}
