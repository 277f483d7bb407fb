import { isPlainObject } from '../core/sources/open-feed';
import { Request, type Send } from './request';

/** The value that a loadable keeps after its last binding has gone. */
export class RememberedValue<T> {
  value: T;
  readonly #params: unknown;
  readonly #send: Send<T>;
  /** By the date, so that no timer keeps a zone or a server busy. */
  #until: number;
  #request: Request<T> | undefined;

  constructor(value: T, params: unknown, send: Send<T>, ms: number) {
    this.value = value;
    this.#params = params;
    this.#send = send;
    this.#until = Date.now() + ms;
  }

  get isExpired(): boolean {
    return Date.now() >= this.#until;
  }

  get isLoading(): boolean {
    return !!this.#request;
  }

  isFor(params: unknown): boolean {
    const old = this.#params;
    if (this.isExpired) return false;
    if (!isPlainObject(params) || !isPlainObject(old)) return Object.is(params, old);
    // A record of sources gives a new object for each subscription.
    return Object.keys({ ...old, ...params }).every((key) => Object.is(old[key], params[key]));
  }

  /** Takes the first answer. With no binding to tell, a failure only makes it forget the value. */
  refresh(onEnd: () => void): void {
    this.close();
    const end = (): void => {
      if (request !== this.#request) return;
      if (request.hasValue) this.value = request.value as T;
      else this.#until = 0;
      this.#request = undefined;
      // Not at once: that would abort a request which is about to complete.
      void Promise.resolve().then(() => request.close());
      onEnd();
    };
    const request: Request<T> = new Request(this.#send, {
      onValue: end,
      onStatus: end,
      report() {},
    });
    (this.#request = request).start();
  }

  close(): void {
    const request = this.#request;
    this.#request = undefined;
    request?.close();
  }
}
