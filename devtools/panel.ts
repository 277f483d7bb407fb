import { nameOf, placeOf, textOf } from './names';
import { Outline } from './outline';
import { add, asTree } from './page';
import type { Part, Recorder } from './recorder';
import { Row } from './row';
import { STYLES } from './styles';

/** Milliseconds between two updates of the tree, and over which values and renders are counted. */
const REFRESH = 250;
const COUNTED = 1000;
/** The most causes to list for a boundary, and the number of busy bindings. */
const LISTED = 5;
const LISTED_CALLS = 20;

/** The inspector's panel. It is plain DOM in a shadow root, so that it is no part of the app's renders. */
export class Panel {
  readonly #recorder: Recorder;
  readonly #root: ShadowRoot;
  readonly #outline: Outline;
  readonly #summary: HTMLElement;
  readonly #tree: HTMLElement;
  readonly #busiest: HTMLElement;
  readonly #calls: HTMLElement;
  readonly #callRows: Row[] = [];
  readonly #partRows = new WeakMap<Part, Row>();
  readonly #busyRows: Row[] = [];
  /** Ends what runs while it is open. */
  #stop = (): void => {};

  constructor(document: Document, recorder: Recorder) {
    this.#recorder = recorder;
    const host = document.body.appendChild(document.createElement('rx-frame-devtools'));
    const root = (this.#root = host.attachShadow({ mode: 'open' }));
    // A constructed sheet needs no nonce. An emulated DOM has none, and needs no styles.
    if (root.adoptedStyleSheets) {
      root.adoptedStyleSheets = [new CSSStyleSheet()];
      root.adoptedStyleSheets[0].replaceSync(STYLES);
    }
    // In the top layer, no transform or filter of the page reaches it.
    const layer = add(root, 'aside', { ariaLabel: 'rx-frame inspector', popover: 'manual' });
    layer.showPopover?.();
    this.#outline = new Outline(layer);
    const details = add(layer, 'details');
    this.#summary = add(details, 'summary', { textContent: 'rx-frame' });
    add(details, 'button', {
      textContent: 'Other side',
      onclick: () => details.classList.toggle('left'),
    });
    add(details, 'h2', { textContent: 'Boundaries, lights and paced regions' });
    this.#tree = add(details, 'ul');
    add(details, 'h2', { textContent: 'Busiest bindings' });
    this.#busiest = add(details, 'ul');
    add(details, 'h2', { textContent: 'Calls of actions' });
    this.#calls = add(details, 'ul');

    details.addEventListener('toggle', () => {
      this.#stop();
      if (details.open) this.#stop = this.#start(document);
    });
    details.addEventListener('keydown', (event) => {
      if (event.key !== 'Escape' || !details.open) return;
      event.stopPropagation();
      this.#summary.focus();
      details.open = false;
    });
  }

  destroy(): void {
    this.#stop();
    this.#root.host.remove();
  }

  #start(document: Document): () => void {
    const { update } = this.#outline;
    const timers = [
      setInterval(() => this.#showTree(), REFRESH),
      setInterval(() => this.#showCalls(), REFRESH),
      setInterval(() => this.#showBusiest(), COUNTED),
    ];
    document.addEventListener('scroll', update, true);
    this.#recorder.startCounting();
    this.#showTree();
    this.#showCalls();
    return () => {
      timers.forEach(clearInterval);
      document.removeEventListener('scroll', update, true);
      this.#recorder.stopCounting();
      this.#outline.follow();
      // A row holds its boundary, and nothing would take it down meanwhile.
      for (const list of [this.#tree, this.#busiest, this.#calls]) list.replaceChildren();
    };
  }

  #showTree(): void {
    const parts = [...this.#recorder.parts.values()].filter(({ host }) => host.isConnected);
    const rows = asTree(parts).map(([part, depth]) => {
      const row = this.#partRows.get(part) ?? this.#createRow(this.#tree, part.force?.bind(part));
      this.#partRows.set(part, row);
      row.show({
        kind: part.selector,
        place: `on ${placeOf(part.host)}`,
        state: part.state(),
        causes: this.#causesOf(part),
        depth,
        target: part.host,
      });
      return row;
    });
    this.#arrange(this.#tree, rows);
  }

  /** Bindings that read the same, as the cells of a table do, get one line. It has the age of the oldest. */
  #causesOf(part: Part): string[] {
    const groups = new Map<string, { name: string; error?: string; ages: number[] }>();
    for (const cause of part.causes()) {
      const name = nameOf(cause.binding, this.#recorder.elementOf(cause.binding));
      const error = 'error' in cause ? textOf(cause.error) : undefined;
      const key = JSON.stringify([name, error]);
      if (!groups.has(key)) groups.set(key, { name, error, ages: [] });
      groups.get(key)!.ages.push(this.#recorder.ageOf(cause.binding));
    }
    const lines = [...groups.values()].slice(0, LISTED).map(({ name, error, ages }) => {
      const subject = ages.length > 1 ? `${ages.length} × ${name}` : name;
      const seconds = ages.reduce((a, b) => Math.max(a, b)).toFixed(1);
      return error === undefined
        ? `${subject} has waited ${seconds} s`
        : `${subject} failed ${seconds} s ago: ${error}`;
    });
    return groups.size > LISTED ? [...lines, `and ${groups.size - LISTED} more`] : lines;
  }

  #showBusiest(): void {
    const busiest = this.#recorder
      .takeRates()
      .sort((a, b) => b.values - a.values || b.renders - a.renders);
    const rows = busiest.slice(0, LISTED).map(({ binding, values, renders }, index) => {
      const row = (this.#busyRows[index] ??= this.#createRow(this.#busiest));
      const target = this.#recorder.elementOf(binding);
      row.show({
        kind: '',
        place: nameOf(binding, target),
        state: `${values} in, ${renders} out a second`,
        causes: [],
        depth: 0,
        target,
      });
      return row;
    });
    this.#arrange(this.#busiest, rows);
  }

  #showCalls(): void {
    const calls = [...this.#recorder.calls].flatMap((ref) => [...(ref.deref() ?? [])]);
    const rows = calls.slice(0, LISTED_CALLS).map(({ argument, state }, index) => {
      const row = (this.#callRows[index] ??= this.#createRow(this.#calls));
      const more = index === LISTED_CALLS - 1 ? calls.length - LISTED_CALLS : 0;
      row.show({
        kind: 'action',
        place: argument === undefined ? '' : `with ${textOf(argument).slice(0, 80)}`,
        state: state.status === 'done' ? 'refreshing' : state.status,
        causes: [
          ...('error' in state ? [textOf(state.error)] : []),
          ...(more ? [`and ${more} more`] : []),
        ],
        depth: 0,
        target: undefined,
      });
      return row;
    });
    this.#arrange(this.#calls, rows);
  }

  #createRow(list: Element, force?: (on: boolean) => void): Row {
    return new Row(list, (row) => this.#outline.follow(row), force);
  }

  /** Makes `rows` the children of `list`, and moves none that is in its place. */
  #arrange(list: Element, rows: Row[]): void {
    const hadFocus = !!this.#root.activeElement;
    const elements = new Set<Element>(rows.map(({ element }) => element));
    for (const child of Array.from(list.children)) if (!elements.has(child)) child.remove();
    rows.forEach(({ element }, index) => {
      if (list.children[index] !== element)
        list.insertBefore(element, list.children[index] ?? null);
    });
    if (hadFocus && !this.#root.activeElement) this.#summary.focus();
    this.#outline.update();
  }
}
