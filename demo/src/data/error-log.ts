import { HttpErrorResponse } from '@angular/common/http';
import { Injectable, type ErrorHandler } from '@angular/core';
import { Conduit } from 'rx-frame/conduit';
import { distinctUntilChanged, map, scan, Subject } from 'rxjs';
import { DisconnectedError } from './event-stream';
import { explain } from './explain';

export interface Report {
  time: Date;
  text: string;
}

/** The app's `ErrorHandler`. Every failed binding reports here, whatever its template shows. */
@Injectable({ providedIn: 'root' })
export class ErrorLog implements ErrorHandler {
  readonly #errors = new Subject<unknown>();

  /** The last three, newest first. */
  readonly reports = Conduit.from(
    this.#errors.pipe(
      // The `async` lane of the Compare page reports the one error for each of its cells.
      distinctUntilChanged(),
      map((error): Report => ({ time: new Date(), text: explain(error) })),
      scan((reports, report) => [report, ...reports].slice(0, 3), [] as Report[]),
    ),
    [] as Report[],
  );

  handleError(error: unknown): void {
    this.#errors.next(error);
    // Anything else is a bug, and a developer needs its stack.
    const expected = error instanceof HttpErrorResponse || error instanceof DisconnectedError;
    if (!expected) console.error(error);
  }
}
