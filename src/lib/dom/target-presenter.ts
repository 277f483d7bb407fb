import type { Injector } from '@angular/core';
import { EffectPresenter } from '../core/binding/effect-presenter';
import type { ElementHost } from './element-host';
import type { Target } from './target';

/** The targets that depend on an element's children, or replace them. */
const CONTENT = /^(text|textContent|(inner|outer)(Text|HTML|Html)|value|selectedIndex)$/;

/** The presenter of one target. It shows a value by writing it, and checks no view. */
export class TargetPresenter extends EffectPresenter {
  /** The entry as it was given, to tell when it changes. */
  entry: unknown;
  readonly #host: ElementHost;
  #needsWrite = false;
  /** The last batch in which a value was written at once. */
  #writtenIn = -1;

  /** With no `target`, the key was refused and the binding's source is that failure. */
  constructor(
    host: ElementHost,
    readonly key: string,
    readonly target: Target | undefined,
  ) {
    super('direct', host.scope);
    this.#host = host;
  }

  get injector(): Injector {
    return this.#host.injector;
  }

  /** A style can move its element from anywhere into view. */
  get nodes(): Node[] {
    return this.key.startsWith('style') ? [] : [this.#host.element];
  }

  describe(): string {
    return typeof ngDevMode === 'undefined' || ngDevMode
      ? `${this.#host.madeBy ?? '[rxBind]'} "${this.key}" on <${this.#host.element.localName}>`
      : '';
  }

  /** The first value of a batch is written at once. The last of any others is written in a pass. */
  override request(): void {
    const { binding } = this;
    const batch = binding.scheduler.openBatch();
    const mustWait = this.target?.followsChildren || binding.boundaries?.mayHold();
    if (mustWait || this.#writtenIn === batch) return super.request();
    this.#writtenIn = batch;
    binding.catchUp();
  }

  show(hasChangedValue: boolean): void {
    this.#needsWrite ||= hasChangedValue;
    this.write();
  }

  /** Writes the value that has been committed, unless that is done or the element is not ready. */
  write(): void {
    const host = this.#host;
    if (!this.#needsWrite || host.isBlocked || (host.isConstructing && CONTENT.test(this.key)))
      return;
    this.#needsWrite = false;
    const { hasValue, value } = this.binding.state;
    try {
      if (hasValue) this.target?.write(value);
      else this.target?.undo();
      this.setFault();
    } catch (error) {
      // The subscription goes on, so that a value that can be written recovers.
      this.setFault({ error: explain(error, this.key) });
    }
  }

  protected override pollsAtOnce(): boolean {
    return !this.#host.isConstructing;
  }
}

/** Angular's public sanitizer gives strings, which a page that enforces Trusted Types refuses. */
function explain(error: unknown, key: string): unknown {
  if (!/^TypeError.*(Trusted|CSP)/.test(String(error))) return error;
  return new Error(
    `RXF014: "${key}" needs a Trusted Type here. Bind it as [${key}]="source | push".`,
    {
      cause: error,
    },
  );
}
