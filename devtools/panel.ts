import { componentAt, nameOf, textOf } from './names';
import type { Part, Recorder } from './recorder';
import { Row } from './row';
import { STYLES } from './styles';

/** Milliseconds between two updates of an open panel. */
const REFRESH = 500;
/** The most causes to list for a boundary, and the number of busy bindings. */
const LISTED = 5;

/** The inspector's panel. It is plain DOM in a shadow root, so that it is no part of the app's renders. */
export class Panel {
  readonly #document: Document;
  readonly #recorder: Recorder;
  readonly #host: HTMLElement;
  readonly #outline: HTMLElement;
  readonly #tree: HTMLElement;
  readonly #busiest: HTMLElement;
  readonly #partRows = new Map<Part, Row>();
  readonly #busyRows: Row[] = [];
  #timer: ReturnType<typeof setInterval> | undefined;
  #counted = 0;

  constructor(document: Document, recorder: Recorder) {
    this.#document = document;
    this.#recorder = recorder;
    this.#host = document.createElement('rx-frame-devtools');
    const root = this.#host.attachShadow({ mode: 'open' });
    const add = (parent: Node, tag: string, text = ''): HTMLElement =>
      parent.appendChild(Object.assign(document.createElement(tag), { textContent: text }));
    // A constructed sheet needs no nonce. An emulated DOM has none, and needs no styles.
    if (root.adoptedStyleSheets) {
      root.adoptedStyleSheets = [new CSSStyleSheet()];
      root.adoptedStyleSheets[0].replaceSync(STYLES);
    }
    this.#outline = Object.assign(add(root, 'div'), { className: 'outline', hidden: true });
    const region = Object.assign(add(root, 'aside'), { ariaLabel: 'rx-frame inspector' });
    const details = add(region, 'details') as HTMLDetailsElement;
    add(details, 'summary', 'rx-frame');
    add(details, 'h2', 'Boundaries and paced regions');
    this.#tree = add(details, 'ul');
    add(details, 'h2', 'Busiest bindings');
    this.#busiest = add(details, 'ul');
    details.addEventListener('toggle', () => this.#setOpen(details.open));
    recorder.onRemove = (part) => {
      this.#partRows.get(part)?.element.remove();
      this.#partRows.delete(part);
    };
    document.body.append(this.#host);
  }

  destroy(): void {
    this.#setOpen(false);
    this.#host.remove();
  }

  #setOpen(isOpen: boolean): void {
    clearInterval(this.#timer);
    this.#recorder.takeCounts(isOpen);
    this.#counted = performance.now();
    if (!isOpen) return this.#point(undefined);
    this.#showTree();
    this.#timer = setInterval(() => {
      this.#showTree();
      this.#showBusiest();
    }, REFRESH);
  }

  #showTree(): void {
    const parts = [...this.#recorder.parts.values()].filter(({ host }) => host.isConnected);
    const isAfter = (a: Node, b: Node): number =>
      a === b ? 0 : a.compareDocumentPosition(b) & Node.DOCUMENT_POSITION_PRECEDING ? 1 : -1;
    parts.sort((a, b) => isAfter(a.host, b.host));
    const around: Element[] = [];
    const rows = parts.map((part) => {
      const { host, selector } = part;
      while (around.length && !around.at(-1)!.contains(host)) around.pop();
      if (around.at(-1) !== host) around.push(host);
      const row = this.#partRows.get(part) ?? this.#createRow(part.force?.bind(part));
      this.#partRows.set(part, row);
      const owner = componentAt(host);
      const causes = this.#causesOf(part);
      row.show(
        `${selector} on <${host.localName}>${owner ? ` in ${owner}` : ''}: ${part.state()}`,
        causes,
        host,
      );
      row.element.toggleAttribute('data-alert', !!causes);
      row.element.ariaLevel = `${around.length}`;
      row.element.style.marginLeft = `${(around.length - 1) * 14}px`;
      return row;
    });
    arrange(this.#tree, rows);
  }

  #causesOf(part: Part): string {
    const causes = part.causes();
    const lines = causes.slice(0, LISTED).map((cause) => {
      const facts = this.#recorder.factsOf(cause.binding);
      const seconds = ((performance.now() - (facts?.since ?? 0)) / 1000).toFixed(1);
      const name = nameOf(cause.binding, facts);
      return 'error' in cause
        ? `${name} failed ${seconds} s ago: ${textOf(cause.error)}`
        : `${name} has waited ${seconds} s`;
    });
    return [
      ...lines,
      ...(causes.length > LISTED ? [`and ${causes.length - LISTED} more`] : []),
    ].join('\n');
  }

  #showBusiest(): void {
    const now = performance.now();
    const perSecond = (count: number): number => Math.round((count * 1000) / (now - this.#counted));
    const busiest = this.#recorder
      .takeCounts(true)
      .sort(([, a], [, b]) => b.values - a.values || b.renders - a.renders);
    const rows = busiest.slice(0, LISTED).map(([binding, facts], index) => {
      const row = (this.#busyRows[index] ??= this.#createRow());
      const detail = `${perSecond(facts.values)} values in, ${perSecond(facts.renders)} renders out a second`;
      row.show(nameOf(binding, facts), detail, facts.node);
      return row;
    });
    arrange(this.#busiest, rows);
    this.#counted = now;
  }

  #createRow(force?: (on: boolean) => void): Row {
    return new Row(this.#document, (node) => this.#point(node), force);
  }

  #point(node: Node | undefined): void {
    const element = node instanceof Element ? node : node?.parentElement;
    this.#outline.hidden = !element;
    if (!element) return;
    const range = this.#document.createRange();
    range.selectNodeContents(element);
    // An element with `display: contents` has no box of its own.
    const { left, top, width, height } = (
      element.getClientRects().length ? element : range
    ).getBoundingClientRect();
    this.#outline.style.cssText = `left: ${left}px; top: ${top}px; width: ${width}px; height: ${height}px`;
  }
}

/** Makes `rows` the children of `list`, and moves none that is in its place. */
function arrange(list: Element, rows: Row[]): void {
  const elements = new Set<Element>(rows.map(({ element }) => element));
  for (const child of Array.from(list.children)) if (!elements.has(child)) child.remove();
  rows.forEach(({ element }, index) => {
    if (list.children[index] !== element) list.insertBefore(element, list.children[index] ?? null);
  });
}
