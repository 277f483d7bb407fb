import { untracked } from '@angular/core';
import type { Feed } from '../../core/sources/feed';
import { isSourceRecord, openFeed } from '../../core/sources/open-feed';
import { PENDING, type Emission, type State } from '../../core/sources/state';
import { emissionsOf, leavesOf } from '../leaves';
import type { Loadable } from '../load/loadable';
import type { LoadListener } from '../load/reports';
import type { ActionRunner } from './action-runner';
import { isOpen, isPending, type Call } from './call';

/** With more calls than these, those that are taken back in one task are taken back together. */
const MANY_CALLS = 16;

/** One action, and what its calls do to the value. */
export interface Layer {
  readonly runner: ActionRunner<unknown, unknown>;
  readonly apply: (value: unknown, argument: unknown) => unknown;
}

/** Nested uses of `optimistic` make one source, since their writes all overlap the same refreshes. */
export interface OptimisticSource {
  readonly base: unknown;
  /** The innermost first. */
  readonly layers: readonly Layer[];
  /** Those that are open. A new one shows what they show. */
  readonly feeds: Set<OptimisticFeed>;
}

/** A call that is applied to the value. */
interface Edit {
  readonly call: Call;
  readonly layer: Layer;
  /** Whether a value of the base has been taken that may hold the write. */
  hasSeenValue?: boolean;
  /** Whether its `apply` has thrown, and that has been reported. */
  isReported?: boolean;
}

/** One binding's view of `optimistic`: the feed of its base, with the edits applied when it is read. */
export class OptimisticFeed implements Feed {
  readonly parts: [Feed];
  readonly isReactive: boolean | undefined;
  readonly #listener: LoadListener;
  readonly #stopListening: (() => void)[] = [];
  /** The newest state of the base, and the values of its single sources. */
  #base: State = PENDING;
  #leaves: (Emission | undefined)[] = [];
  /** The value that the edits are applied to. It stays behind the base's while `#overlapping` has a call. */
  #taken: Emission | undefined;
  /** The calls that the base's newest value may or may not hold already. */
  #overlapping: Call[] = [];
  /** Those of each layer, oldest first. */
  #edits: Map<Call, Edit>[] = [];
  /** The edits that have begun since the last read, or `all` if the value has to be made anew. */
  #unapplied: Edit[] | 'all' = 'all';
  #emission: Emission | undefined;
  /** Absent when it has to be made anew. */
  #state: State | undefined;
  /** Whether the base's next value is only what it had already, as a subject replays it. */
  #isReplaying = true;
  #willTell = false;
  /** What `apply` threw for the value that is shown, if it did. */
  #fault: { error: unknown } | undefined;

  constructor(
    listener: LoadListener,
    readonly source: OptimisticSource,
  ) {
    this.#listener = listener;
    const baseListener: LoadListener = {
      app: listener.app,
      onChange: (isValue) => {
        untracked(() => this.#readBase());
        listener.onChange(isValue);
      },
      report: (error) => listener.report(error),
      forward: listener.forward?.bind(listener),
    };
    this.parts = [openFeed(source.base, baseListener)];
    this.isReactive = this.parts[0].isReactive;
  }

  start(): void {
    const { layers, feeds } = this.source;
    if (feeds.has(this)) return;
    const [sibling] = feeds;
    feeds.add(this);
    this.#edits = layers.map((layer, at) => {
      const { log } = layer.runner;
      const onCalls = (calls?: readonly Call[]): void => this.#onCalls(at, calls);
      log.listeners.add(onCalls);
      this.#stopListening.push(() => log.listeners.delete(onCalls));
      const edits: Edit[] = sibling
        ? [...sibling.#edits[at].values()]
        : [...log.calls].filter(isSound).map((call) => ({ call, layer }));
      return new Map(edits.map((edit) => [edit.call, { ...edit }]));
    });
    if (sibling && sibling.#overlapping.length) {
      this.#leaves = sibling.#leaves;
      this.#overlapping = sibling.#overlapping;
      this.#taken = sibling.#taken;
    }
    this.parts[0].start?.();
    if (!this.isReactive) this.#readBase();
    this.#isReplaying = !!this.isReactive && !this.#base.emission;
  }

  read(): State {
    this.#readBase();
    if (this.#state) return this.#state;
    untracked(() => this.#apply());
    const base = this.#base;
    const fault = this.#fault;
    // Calls can still change the value of a base that has completed.
    const status = base.status === 'complete' && base.emission ? 'ready' : base.status;
    const failure = fault && { status: 'failed' as const, error: fault.error, keepsAnswer: false };
    return (this.#state = { ...base, status, emission: this.#emission, ...failure });
  }

  close(): void {
    this.source.feeds.delete(this);
    for (const stop of this.#stopListening.splice(0)) stop();
    this.parts[0].close?.();
  }

  get #allEdits(): Edit[] {
    return this.#edits.flatMap((edits) => [...edits.values()]);
  }

  /** @param calls Those that have changed, or with none, all. */
  #onCalls(at: number, calls: readonly Call[] | undefined): void {
    const edits = this.#edits[at];
    // A resource may have the answer that settles these, which nobody has read yet.
    this.#readBase();
    const state = this.#state;
    const begun = calls?.filter((call) => isOpen(call) && !edits.has(call)) ?? [];
    for (const call of begun) this.#add({ call, layer: this.source.layers[at] }, at);
    const changed = calls ? calls.flatMap((call) => edits.get(call) ?? []) : [...edits.values()];
    const hasDropped = this.#drop(calls ? changed.filter((edit) => this.#isOver(edit)) : changed);
    if (this.#overlapping.length && !this.#overlapping.some(isSound)) this.#takeBase();
    else this.#refreshIfStuck();

    if (hasDropped && edits.size > MANY_CALLS) this.#tellLater();
    else if (hasDropped || begun.length || state !== this.#state) this.#tell();
  }

  #tell(): void {
    this.#listener.onChange(!this.#fault && !!this.#base.emission);
  }

  /** A listener may read at once, and calls that fail one after another would then take quadratic time. */
  #tellLater(): void {
    if (this.#willTell) return;
    this.#willTell = true;
    setTimeout(() => {
      this.#willTell = false;
      if (this.source.feeds.has(this)) this.#tell();
    });
  }

  #readBase(): void {
    const before = this.#base;
    const base = (this.#base = this.parts[0].read());
    if (base === before) return;
    const leavesBefore = this.#leaves;
    this.#state = undefined;
    this.#leaves = emissionsOf(this.parts[0]);
    const news = this.#leaves.filter((emission, at) => emission !== leavesBefore[at]);
    // Only a refresh can be passed over, since the value before it answers the same request.
    const mayWait = !!this.#taken && news.every((emission) => emission?.isRefresh);
    if (news.length) this.#overlapping = mayWait ? this.#callsOverlapping(news as Emission[]) : [];
    if (this.#overlapping.length) this.#refreshIfStuck();
    else this.#takeBase();
  }

  /** A value has been passed over, and no write is left whose refresh would replace it. The app has a task to refresh by itself. */
  #refreshIfStuck(): void {
    const isStuck = (): boolean =>
      this.#overlapping.length > 0 &&
      !this.#overlapping.some(isPending) &&
      this.#base.status !== 'failed';
    const refresh = (): void => {
      if (!this.source.feeds.has(this) || !isStuck()) return;
      for (const { source } of leavesOf(this.parts[0])) {
        const loadable = source as Partial<Loadable<unknown>>;
        if (loadable.pending?.() === false) void loadable.refresh!();
      }
    };
    if (isStuck()) setTimeout(refresh);
  }

  /** Puts the base's newest value under the edits, and drops those that it holds. */
  #takeBase(): void {
    const { emission } = this.#base;
    this.#overlapping = [];
    if (emission !== this.#taken) this.#invalidate();
    if (emission && emission !== this.#taken) {
      for (const edit of this.#isReplaying ? [] : this.#allEdits)
        edit.hasSeenValue ||= mayHold(emission, edit.call);
      this.#isReplaying = false;
    }
    this.#taken = emission;
    this.#drop(this.#allEdits.filter((edit) => this.#isOver(edit)));
  }

  /** The calls that the server may have carried out before it made these values, though it has not said so. */
  #callsOverlapping(news: Emission[]): Call[] {
    const sentAt = Math.min(...news.map((emission) => emission.sentAt ?? Infinity));
    return this.source.layers.flatMap(({ runner }, at) => {
      const willRefresh = runner.refresher.targets.some((target) => this.#isMadeOf(target));
      const overlaps = (edit: Edit): boolean => {
        const { state, endedAt } = edit.call;
        if (state.status === 'queued' || !isSound(edit.call)) return false;
        // With no refresh to come, waiting is of no use against a socket or a poll.
        if (!willRefresh) return sentAt < (endedAt ?? Infinity);
        return state.status === 'running' || !this.#isRefreshed(edit);
      };
      return [...this.#edits[at].values()].filter(overlaps).map(({ call }) => call);
    });
  }

  #isOver(edit: Edit): boolean {
    const { status, keepsAnswer } = this.#base;
    if (isOpen(edit.call) || !isSound(edit.call)) return !isOpen(edit.call);
    // The server has the write, so it stays on show until a value that has it is taken.
    const isBehind = status === 'failed' || (status === 'pending' && keepsAnswer);
    return !isBehind && !this.#overlapping.length && this.#isRefreshed(edit);
  }

  /** Whether the base's newest value has the write of a call that is done. */
  #isRefreshed({ call: { state }, hasSeenValue }: Edit): boolean {
    const refreshes = 'refreshes' in state ? state.refreshes : undefined;
    const own = refreshes?.filter(({ target }) => this.#isMadeOf(target));
    if (own?.length) return own.every((refresh) => refresh.isDone());
    const areDone = refreshes?.every((refresh) => refresh.isDone()) ?? state.status === 'settled';
    return areDone && !!hasSeenValue;
  }

  /** Whether the base plainly takes its value from a loadable or a resource. */
  #isMadeOf(target: unknown): boolean {
    const { base } = this.source;
    const sources = isSourceRecord(base) ? Object.values(base) : [base];
    const { value = target } = target as { value?: unknown };
    return sources.includes(target) || sources.includes(value);
  }

  #add(edit: Edit, at: number): void {
    this.#edits[at].set(edit.call, edit);
    this.#state = undefined;
    const isOnTop = this.#edits.slice(at + 1).every((edits) => !edits.size);
    if (isOnTop && this.#unapplied !== 'all') this.#unapplied.push(edit);
    else this.#invalidate();
  }

  /** Tells whether there were any. */
  #drop(dropped: Edit[]): boolean {
    for (const { call, layer } of dropped)
      this.#edits[this.source.layers.indexOf(layer)].delete(call);
    if (dropped.length) this.#invalidate();
    return dropped.length > 0;
  }

  #invalidate(): void {
    this.#unapplied = 'all';
    this.#state = undefined;
  }

  #apply(): void {
    const unapplied = this.#unapplied;
    const isAnew = unapplied === 'all';
    const start = isAnew ? this.#taken : this.#emission;
    this.#unapplied = [];
    if (isAnew) this.#fault = this.#emission = undefined;
    if (!start || (!isAnew && !unapplied.length)) return;
    let { value } = start;
    for (const edit of isAnew ? this.#allEdits : unapplied) {
      try {
        value = edit.layer.apply(value, edit.call.argument);
      } catch (error) {
        this.#fault = { error };
        if (!edit.isReported) this.#listener.report(error);
        edit.isReported = true;
      }
    }
    this.#emission = { value, isRefresh: start.isRefresh, request: start.request };
  }
}

/** Whether a value that has just come may hold a call's write. Only of a refresh is it known when it was asked for. */
function mayHold({ isRefresh, sentAt }: Emission, { state, endedAt = Infinity }: Call): boolean {
  return isRefresh && sentAt ? endedAt < sentAt : state.status !== 'queued';
}

/** Whether a call has neither failed nor been dropped. */
function isSound({ state }: Call): boolean {
  return state.status !== 'failed' && state.status !== 'dropped';
}
