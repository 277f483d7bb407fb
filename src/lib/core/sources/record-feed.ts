import type { Feed } from './feed';
import { IDLE, isEmpty, type State } from './state';

const PRECEDENCE = ['failed', 'pending', 'idle', 'ready', 'complete'];

/** The feed of a plain object of sources: the latest of each, once all have one. */
export class RecordFeed implements Feed {
  /** Each tells the listener of its changes itself. The record is put together only when it is read. */
  readonly parts: Feed[];
  readonly isReactive: boolean;
  readonly #keys: string[];
  /** The states of the parts at the last read, and what they came to. */
  #states: State[] = [];
  #state: State = IDLE;

  /** An entry that `old` has too, with the same source, keeps its subscription. The rest of `old` ends. */
  constructor(
    readonly source: Record<string, unknown>,
    open: (entry: unknown) => Feed,
    old?: Feed,
  ) {
    const keys = (this.#keys = Object.keys(source).filter((key) => source[key] !== undefined));
    const record = old instanceof RecordFeed ? old : undefined;
    this.parts = keys.map((key) => {
      const part = record?.parts[record.#keys.indexOf(key)];
      return part && part.source === source[key] ? part : open(source[key]);
    });
    this.isReactive = this.parts.some((part) => part.isReactive);
    for (const part of record?.parts ?? [old]) if (!this.parts.includes(part!)) part?.close?.();
    if (record && record.#keys.join() === keys.join()) {
      this.#states = record.#states;
      this.#state = record.#state;
    }
  }

  start(): void {
    for (const part of this.parts) part.start?.();
  }

  read(): State {
    const before = this.#states;
    const states = (this.#states = this.parts.map((part) => part.read()));
    if (states.every((state, at) => state === before[at])) return this.#state;

    const hasSameValues = states.every((state, at) => state.emission === before[at]?.emission);
    const entries = states.map((state, at) => [this.#keys[at], state.emission?.value]);
    const emission = hasSameValues
      ? this.#state.emission
      : { value: Object.fromEntries(entries) as object };
    const { status, error } = leadOf(states);
    return (this.#state = {
      status,
      error,
      emission: states.every((state) => state.emission) ? emission : undefined,
      keepsAnswer: states.every(
        (state) => state.keepsAnswer || state.status === 'ready' || state.status === 'complete',
      ),
      parts: states,
    });
  }

  close(): void {
    for (const part of this.parts) part.close?.();
  }
}

/** The state that gives the record its status. One empty entry ends the record, which can never have a value. */
function leadOf(states: State[]): State {
  const rank = (state: State): number => (isEmpty(state) ? 0.5 : PRECEDENCE.indexOf(state.status));
  return states.reduce((lead, state) => (rank(state) < rank(lead) ? state : lead));
}
