import { effect, untracked, type Injector } from '@angular/core';
import { Observable } from 'rxjs';
import { AppLink } from '../core/angular/app-link';
import { openFeed } from '../core/sources/open-feed';
import { readFeed } from '../core/sources/read-feed';

/** The values and the failure of any source, as an Observable that does not complete. */
export function observe(source: unknown, injector: Injector): Observable<unknown> {
  const app = injector.get(AppLink);
  return new Observable((subscriber) => {
    const pass = (): void => {
      const { status, isFresh, value, failure } = readFeed(feed);
      if (isFresh) subscriber.next(value);
      if (status === 'failed') subscriber.error(failure);
    };
    // A failure is the subscriber's to report; only a teardown's error has nowhere else to go.
    const report = (error: unknown): void => {
      if (subscriber.closed) app.report(error);
    };
    const feed = openFeed({ onValue: pass, onStatus: pass, report }, source);
    subscriber.add(() => feed.close());
    untracked(() => {
      feed.start?.();
      feed.poll?.();
      pass();
      if (!feed.poll) return;
      const poller = effect(
        () => {
          if (feed.poll!()) untracked(pass);
        },
        { injector },
      );
      subscriber.add(() => poller.destroy());
    });
  });
}
