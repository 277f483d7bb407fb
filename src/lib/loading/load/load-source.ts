import { DestroyRef, inject, Injector, untracked, type Signal } from '@angular/core';
import { Observable } from 'rxjs';
import type { State } from '../../core/sources/state';
import type { OwnerOptions } from '../../shared/owner-injector';
import { assertMilliseconds } from '../bad-input';
import { Registry } from '../registry';
import type { Driver } from './driver';
import { LoadFeed } from './load-feed';
import type { Loadable, LoadState } from './loadable';
import { Loader } from './loader';
import type { LoadListener } from './reports';

/** Makes a loader with its driver, and the loadable that stands for it. */
export function createLoader<T, D extends Driver<T>>(
  createDriver: (loader: Loader<T>) => D,
  { remember = 0, injector = injectorIfAny() }: OwnerOptions & { remember?: number },
): Loader<T> & { driver: D } {
  assertMilliseconds('remember', remember);
  const registry = injector?.get(Registry, null);
  const owner = registry && {
    registry,
    injector: injector!,
    destroyRef: injector!.get(DestroyRef),
  };
  const loader = new Loader<T>(remember, owner ?? undefined);
  return Object.assign(loader, { driver: createDriver(loader), loadable: new LoadSource(loader) });
}

class LoadSource<T> implements Loadable<T> {
  readonly #loader: Loader<T>;
  readonly pending: Signal<boolean>;

  constructor(loader: Loader<T>) {
    this.#loader = loader;
    this.pending = loader.pending.asReadonly();
  }

  readonly retry = (): void => untracked(() => this.#loader.retry());

  readonly refresh = (): Promise<void> => untracked(() => this.#loader.refresh());

  readonly state = new Observable<LoadState<T>>((subscriber) => {
    let last: State<T> | undefined;
    const onChange = (): void => {
      const [before, state] = [last, (last = feed.read())];
      const next = toLoadState(state);
      const isSame =
        before && next.status === toLoadState(before).status && state.error === before.error;
      if (!isSame || (next.status === 'ready' && state.emission !== before.emission))
        subscriber.next(next);
    };
    // An error is left for a binding to report.
    const ignore = (): void => {};
    const feed = this.openRxFrameFeed({ onChange, report: ignore, forward: ignore });
    subscriber.add(() => untracked(() => feed.close()));
    untracked(() => subscriber.closed || feed.start());
  });

  openRxFrameFeed(listener: LoadListener): LoadFeed<T> {
    return new LoadFeed(this.#loader, listener);
  }
}

function injectorIfAny(): Injector | undefined {
  try {
    return inject(Injector);
  } catch {
    return undefined;
  }
}

function toLoadState<T>({ status, emission, error }: State<T>): LoadState<T> {
  if (status === 'failed') return { status, error };
  if (status === 'pending') return { status };
  if (emission) return { status: 'ready', value: emission.value };
  return { status: status === 'complete' ? 'empty' : 'idle' };
}
