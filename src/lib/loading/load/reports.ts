import type { FeedListener } from '../../core/sources/feed';

/** An error on its way to `ErrorHandler`. A chain of loadables shares it, so it is reported once. */
export interface Report {
  readonly error: unknown;
  isDone?: boolean;
}

/** The listener of a loadable's feed. Only a binding can reach `ErrorHandler`. Any other has `forward`. */
export interface LoadListener extends FeedListener {
  forward?(report: Report): void;
}

/** Has one of a loadable's bindings report each error, even one that comes after the error. */
export class Reports {
  readonly #listeners = new Set<LoadListener>();
  /** The errors behind the present failure. */
  #reports: Report[] = [];

  addListener(listener: LoadListener): void {
    this.#listeners.add(listener);
    for (const report of this.#reports) offer(report, listener);
  }

  deleteListener(listener: LoadListener): void {
    this.#listeners.delete(listener);
  }

  add(report: Report): void {
    this.#reports = [...this.#reports.filter(({ isDone }) => !isDone), report];
    for (const listener of [...this.#listeners]) offer(report, listener);
  }

  /** The failure is over. */
  clear(): void {
    this.#reports = [];
  }
}

function offer(report: Report, listener: LoadListener): void {
  if (report.isDone) return;
  if (listener.forward) return listener.forward(report);
  report.isDone = true;
  listener.report(report.error);
}
