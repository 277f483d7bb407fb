import { effect, untracked, type Injector } from '@angular/core';
import { Observable } from 'rxjs';
import { App } from '../core/app/app';
import { reportError } from '../core/app/errors';
import { openFeed } from '../core/sources/open-feed';
import type { Emission, State } from '../core/sources/state';

/** The values and the failure of any source, as an Observable that does not complete. */
export function observe(source: unknown, injector: Injector): Observable<unknown> {
  const app = injector.get(App);
  return new Observable((subscriber) => {
    let last: Emission | undefined;
    const pass = ({ status, emission, error }: State): void => {
      const isNew = emission !== last;
      last = emission;
      if (emission && isNew) subscriber.next(emission.value);
      if (status === 'failed') subscriber.error(error);
    };
    const onChange = (): void => untracked(() => pass(feed.read()));
    // A failure is the subscriber's to report; only a teardown's error has nowhere else to go.
    const report = (error: unknown): void => {
      if (subscriber.closed) reportError(app, error);
    };
    const feed = openFeed(source, { onChange, report });
    subscriber.add(() => feed.close?.());
    untracked(() => {
      feed.start?.();
      onChange();
      if (!feed.isReactive) return;
      const follower = effect(() => (feed.read(), onChange()), { injector });
      subscriber.add(() => follower.destroy());
    });
  });
}
