// An Observable cannot go on after an error. So a poll fails, and leaves word of when to subscribe
// again. The feed at the end of the pipe does that, whatever operators lie between.
import { Observable } from 'rxjs';
import { isObject } from '../core/sources/state';
import { StreamFeed, toObservable } from '../core/sources/stream-feed';

/** Emits once, when it is time for the next attempt. */
type Turn = Observable<void>;

/** That of the poll whose error is on its way down a pipe. An operator may replace the error itself. */
let current: Turn | undefined;
/** The same, for an error that an operator delivers later. */
const turns = /* @__PURE__ */ new WeakMap<object, Turn>();
/** How many answers all polls have had. */
let answers = 0;

/** Calls `fail`, and has the feeds that fail by it subscribe again at `turn`. */
export function failForNow(error: unknown, turn: Turn, fail: () => void): void {
  const outer = current;
  StreamFeed.recover = recover;
  if (isObject(error)) turns.set(error, turn);
  current = turn;
  fail();
  current = outer;
}

export function noteAnswer(): void {
  answers++;
}

function turnOf(error: unknown): Turn | undefined {
  return current ?? turns.get(error as object);
}

/** Gives the values of the feed's source from the first attempt that has one. The attempts before it fail in silence. */
function recover<T>(feed: StreamFeed<T>, error: unknown): Observable<T> | undefined {
  const firstTurn = turnOf(error);
  if (!firstTurn) return undefined;
  return new Observable((subscriber) => {
    let hasRecovered = false;
    const attempt = (): void => {
      const answersBefore = answers;
      let isSubscribing = true;
      const subscription = toObservable<T>(feed.source).subscribe({
        next: (value) => {
          // What `startWith` gives at once does not show that the server is back.
          if (isSubscribing && answers === answersBefore) return;
          hasRecovered = true;
          subscriber.next(value);
        },
        error: (reason) => {
          const turn = !hasRecovered && turnOf(reason);
          if (turn) subscriber.add(turn.subscribe(attempt));
          else subscriber.error(reason);
        },
        complete: () => subscriber.complete(),
      });
      isSubscribing = false;
      subscriber.add(subscription);
    };
    subscriber.add(firstTurn.subscribe(attempt));
  });
}
