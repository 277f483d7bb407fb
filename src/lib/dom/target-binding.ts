import { untracked } from '@angular/core';
import { EffectBinding } from '../core/effect-binding';
import { isSameValue, type Emission } from '../core/sources/state';
import type { ElementHost } from './element-host';
import type { Target } from './target';

/** The targets that depend on an element's children, or replace them. */
const CONTENT = /^(text|textContent|(inner|outer)(Text|HTML|Html)|value|selectedIndex)$/;

/** It is the same as no value that a source gives. */
const NO_LONGER_WRITTEN: Emission = { value: {} };

export type Format = ((value: unknown) => unknown) | null | undefined;

/** The binding of one target of an element. It shows a value by writing it, and checks no view. */
export class TargetBinding extends EffectBinding {
  readonly needsTick = false;
  /** The entry as it was given, to tell when it changes. */
  entry: unknown;
  readonly #host: ElementHost;
  #format: Format;
  #written: Emission | undefined;
  /** The last batch in which a value was written at once. */
  #writtenIn = -1;

  /** With no `target`, the key was refused and the binding's source is that failure. */
  constructor(
    host: ElementHost,
    readonly key: string,
    readonly target: Target | undefined,
  ) {
    super(host.injector);
    this.#host = host;
  }

  /** A style can move its element from anywhere into view. */
  override get nodes(): Node[] {
    return this.key.startsWith('style') ? [] : [this.#host.element];
  }

  describe(): string {
    return typeof ngDevMode === 'undefined' || ngDevMode
      ? `${this.#host.madeBy ?? '[rxBind]'} "${this.key}" on <${this.#host.element.localName}>`
      : '';
  }

  override clearFault(): void {
    if (this.fault) this.#written = NO_LONGER_WRITTEN;
    super.clearFault();
  }

  /** @param writesNow Whether a new function writes the text again. It must not be given the value of a source that is going. */
  setFormat(format: Format, writesNow: boolean): void {
    if (format === this.#format) return;
    this.#format = format;
    if (this.#written) this.#written = NO_LONGER_WRITTEN;
    if (writesNow) untracked(() => this.show());
  }

  /** Writes the value, unless that is done or the element is not ready. */
  show(): void {
    const host = this.#host;
    const { emission } = this.state;
    const isEarly = host.isConstructing && CONTENT.test(this.key);
    if (isSameValue(emission, this.#written) || host.isBlocked || isEarly) return;
    this.#written = emission;
    try {
      if (emission)
        this.target?.write(this.#format ? this.#format(emission.value) : emission.value);
      else this.target?.undo();
      this.setFault(undefined);
    } catch (error) {
      // The subscription goes on, so that a value that can be written recovers.
      this.setFault({ error: explain(error, this.key) });
    }
  }

  /** The first value of a batch is written at once. The last of any others is written in a pass. */
  protected override requestUpdate(): void {
    const { batch } = this.app;
    const mustWait = this.target?.followsChildren || this.boundary?.mayHold();
    if (mustWait || this.#writtenIn === batch) return super.requestUpdate();
    this.#writtenIn = batch;
    this.update();
  }

  protected override canReadSignals(): boolean {
    return !this.#host.isConstructing;
  }
}

/** Angular's public sanitizer gives strings, which a page that enforces Trusted Types refuses. */
function explain(error: unknown, key: string): unknown {
  if (!/^TypeError.*(Trusted|CSP)/.test(String(error))) return error;
  const message = `RXF014: "${key}" needs a Trusted Type here. Bind it as [${key}]="source | push".`;
  return new Error(message, { cause: error });
}
