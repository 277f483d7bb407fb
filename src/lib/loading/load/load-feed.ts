import { Subject, takeUntil } from 'rxjs';
import type { Feed } from '../../core/sources/feed';
import { PENDING, type State } from '../../core/sources/state';
import { Registry } from '../registry';
import type { Loader } from './loader';
import type { LoadListener } from './reports';

/** One subscriber's connection to a loadable. */
export class LoadFeed<T> implements Feed<T> {
  readonly source: unknown;
  readonly retry: () => void;
  readonly loader: Loader<T>;
  readonly #listener: LoadListener;
  #state: State<T> = PENDING;
  /** The listener may close this feed on its first state, before `subscribe` has returned a subscription. */
  #closes: Subject<void> | undefined;

  constructor(loader: Loader<T>, listener: LoadListener) {
    this.loader = loader;
    this.source = loader.loadable;
    this.retry = loader.loadable.retry;
    this.#listener = listener;
  }

  start(): void {
    if (this.#closes) return;
    const { loader } = this;
    const { app } = this.#listener;
    this.#closes = new Subject();
    if (app) loader.join(app.injector.get(Registry));
    loader.reports.addListener(this.#listener);
    loader.states.pipe(takeUntil(this.#closes)).subscribe((state) => state && this.#take(state));
  }

  read(): State<T> {
    return this.#state;
  }

  close(): void {
    // It still listens while the request ends, to report a teardown that throws.
    this.#closes?.next();
    this.loader.reports.deleteListener(this.#listener);
  }

  #take(state: State<T>): void {
    // An earlier subscriber has reset the loadable on hearing of this state.
    if (state.session && state.session === this.loader.endedSession) return;
    const isValue = this.#state.status === 'ready' && state.status === 'ready';
    this.#state = state;
    this.#listener.onChange(isValue);
  }
}
