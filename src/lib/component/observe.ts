import { effect, untracked, type Injector } from '@angular/core';
import { Observable } from 'rxjs';
import { Scheduler } from '../core/scheduling/scheduler';
import { openFeed } from '../core/sources/open-feed';
import { readFeed } from '../core/sources/read-feed';
import { FAILED, FRESH } from '../core/sources/state';

/** The values and the failure of any source, as an Observable that does not complete. */
export function observe(source: unknown, injector: Injector): Observable<unknown> {
  const scheduler = injector.get(Scheduler);
  return new Observable((subscriber) => {
    const pass = (): void => {
      const { state, value, failure } = readFeed(feed);
      if (state & FRESH) subscriber.next(value);
      if (state & FAILED) subscriber.error(failure);
    };
    // A failure is the subscriber's to report; only a teardown's error has nowhere else to go.
    const report = (error: unknown): void => void (subscriber.closed && scheduler.report(error));
    const feed = openFeed({ onValue: pass, onState: pass, report }, source);
    subscriber.add(() => feed.close());
    untracked(() => {
      feed.start?.();
      feed.poll?.();
      pass();
      if (!feed.poll) return;
      const poller = effect(() => void (feed.poll!() && untracked(pass)), { injector });
      subscriber.add(() => poller.destroy());
    });
  });
}
