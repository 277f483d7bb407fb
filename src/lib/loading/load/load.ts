import type { Observable } from 'rxjs';
import { PENDING, type Emission, type State, type Status } from '../../core/sources/state';
import { areSameParams, type Params } from './params';

/** What a request asks for. */
export interface Query<T> {
  readonly params: Params;
  /** In a search: the text, the page and its size. */
  readonly place?: string;
  /** Sends the request when it is subscribed to. */
  readonly answers: Observable<T>;
}

/** What subscribers see while a request is out: a wait; a wait, with the value `kept`; or, in the `background`, no change. */
export type Wait = 'pending' | 'kept' | 'background';

export interface Request<T> {
  readonly query: Query<T>;
  readonly wait: Wait;
  /** Its place in the order of all requests and writes. */
  readonly sentAt: number;
  /** It is `answered` from its first value until it is `complete`, and `empty` if it ends with none. */
  readonly progress: 'out' | 'answered' | 'complete' | 'empty' | 'failed';
}

/** All that a loadable knows at one moment. */
export interface Load<T> {
  /** Whether it has subscribers. */
  readonly isOpen: boolean;
  /** What the subscribers see. The `request` of its emission is the query that the value answers. */
  readonly state: State<T>;
  /** The last request. Absent while the params give nothing to make one with. */
  readonly request?: Request<T>;
  /** The value that outlives the last subscriber. Its end is a date, so that no timer keeps a zone or a server busy. */
  readonly remembered?: { readonly value: T; readonly query: Query<T>; readonly until: number };
  /** Present from a reset until it fetches again. It has the state that the reset found, if that was a failure. */
  readonly paused?: { readonly failure?: State<T> };
}

export type LoadEvent<T> =
  /** The first subscriber has come. */
  | { type: 'open' }
  /** The last subscriber has gone. */
  | { type: 'close'; rememberUntil: number | undefined }
  /** The first request since opening is about to ask for this, which the remembered value may answer. */
  | { type: 'recall'; query: Omit<Query<T>, 'answers'> }
  | { type: 'send'; query: Query<T>; wait: Wait; sentAt: number }
  | { type: 'answer'; value: T }
  /** The request has completed. It is the last if the params have too. */
  | { type: 'complete'; isLast: boolean }
  /** The request has failed. If it is a stream that has broken off, its value is out of date. */
  | { type: 'fail'; error: unknown; hasBrokenOff: boolean }
  /** The params give nothing to make a request with. They keep their answer if only their refresh has failed. */
  | { type: 'halt'; status: Status; error?: unknown; keepsAnswer?: boolean }
  | { type: 'reset' }
  | { type: 'resume' };

export const CLOSED: Load<never> = { isOpen: false, state: PENDING };

/** Every transition of a load. */
export function reduce<T>(load: Load<T>, event: LoadEvent<T>): Load<T> {
  const { state, request, remembered, paused } = load;
  if (!load.isOpen) return reduceClosed(load, event);

  switch (event.type) {
    case 'open':
      return load;

    case 'close': {
      const { emission } = state;
      const until = event.rememberUntil;
      const kept = until && emission && { value: emission.value, query: queryOf(emission), until };
      return { isOpen: false, state: PENDING, remembered: kept || remembered };
    }

    case 'recall': {
      if (!remembered) return load;
      const { value, query } = remembered;
      const isRight =
        isRemembering(load) &&
        query.place === event.query.place &&
        areSameParams(query.params, event.query.params);
      const recalled: State<T> = { status: 'ready', emission: { value, request: query } };
      return { ...load, remembered: undefined, state: isRight ? recalled : state };
    }

    case 'send': {
      const { query, wait, sentAt } = event;
      // The retry of a failed refresh keeps the value that the failure kept.
      const keepsAnswer = query === request?.query && state.keepsAnswer;
      const emission = wait === 'kept' || keepsAnswer ? state.emission : undefined;
      return {
        isOpen: true,
        request: { query, wait, sentAt, progress: 'out' },
        state: wait === 'background' ? state : { status: 'pending', emission, keepsAnswer },
      };
    }

    case 'answer': {
      const { query, wait, sentAt, progress } = request!;
      const emission: Emission<T> =
        progress === 'out'
          ? { value: event.value, request: query, isRefresh: wait === 'background', sentAt }
          : { value: event.value, request: query, isRefresh: true };
      return advance(load, 'answered', { status: 'ready', emission });
    }

    case 'complete': {
      if (request!.progress === 'out' || !state.emission)
        return advance(load, 'empty', { status: 'complete' });
      const isNews = event.isLast && state.status !== 'complete';
      const complete: State<T> = { status: 'complete', emission: state.emission };
      return advance(load, 'complete', isNews ? complete : state);
    }

    case 'fail': {
      const { query, wait } = request!;
      // A refresh upstream has changed the params, so the value on show is another record's.
      const isForOtherParams =
        wait === 'background' &&
        !!state.emission &&
        !areSameParams(queryOf(state.emission).params, query.params);
      const failure = failed(isForOtherParams ? PENDING : state, event.error, !event.hasBrokenOff);
      return advance(load, 'failed', { ...failure, request: query });
    }

    case 'halt': {
      const { status, error } = event;
      const keepsAnswer = event.keepsAnswer && state.keepsAnswer;
      const isSame =
        status === state.status && error === state.error && !keepsAnswer === !state.keepsAnswer;
      if (!request && isSame) return load;
      const waiting = { status, keepsAnswer, emission: keepsAnswer ? state.emission : undefined };
      const next = status === 'failed' ? failed(state, error, !!event.keepsAnswer) : waiting;
      return { isOpen: true, state: next, remembered, paused };
    }

    case 'reset': {
      const failure = state.status === 'failed' ? state : paused?.failure;
      return { isOpen: true, state: { status: 'pending' }, paused: { failure } };
    }

    case 'resume':
      return { ...load, paused: undefined, state: state.status === 'pending' ? state : PENDING };
  }
}

/** With no subscriber, a request can only renew the remembered value. */
function reduceClosed<T>(load: Load<T>, event: LoadEvent<T>): Load<T> {
  const { request, remembered } = load;
  switch (event.type) {
    case 'open':
      return { isOpen: true, state: PENDING, remembered };
    case 'send':
      return { ...load, request: { ...event, progress: 'out' } };
    case 'answer':
      return {
        ...CLOSED,
        remembered: remembered && { ...remembered, value: event.value, query: request!.query },
      };
    case 'complete':
    case 'fail':
    case 'reset':
      return CLOSED;
    default:
      return load;
  }
}

export function isRemembering({ remembered }: Load<unknown>): boolean {
  return !!remembered && Date.now() < remembered.until;
}

function advance<T>(load: Load<T>, progress: Request<T>['progress'], state: State<T>): Load<T> {
  // Angular's builder turns a spread into a helper that is many times slower, and this runs for each answer.
  const { query, wait, sentAt } = load.request!;
  return { isOpen: true, request: { query, wait, sentAt, progress }, state };
}

/** @param mayKeep Whether the value still answers its request, if it did before. */
function failed<T>(before: State<T>, error: unknown, mayKeep: boolean): State<T> {
  const { status, emission, keepsAnswer } = before;
  const hadAnswer = status === 'failed' || status === 'pending' ? keepsAnswer : !!emission;
  return { status: 'failed', error, emission, keepsAnswer: mayKeep && hadAnswer };
}

function queryOf<T>(emission: Emission<T>): Query<T> {
  return emission.request as Query<T>;
}
