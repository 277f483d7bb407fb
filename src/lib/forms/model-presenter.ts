import { untracked } from '@angular/core';
import { BehaviorSubject } from 'rxjs';
import { EffectPresenter } from '../core/binding/effect-presenter';
import { injectLightScope } from '../core/binding/scope';
import { readFeed } from '../core/sources/read-feed';
import type { WritableSource } from './writable-source';

/**
 * A presenter that also writes to its source. It hands `write` the model's values, but not the echo
 * of what it has sent. No suspense boundary knows of it, since typing must never wait.
 */
export class ModelPresenter extends EffectPresenter {
  /** The control gets its value before any view is checked, since a form field may show it too. */
  readonly injector = this.binding.scheduler.app.injector;
  /** What the control has yet to be given. */
  #incoming: { value: unknown } | undefined;
  /** What is being sent, until the model has echoed it. */
  #outgoing: { value: unknown } | undefined;
  readonly #name: string;
  readonly #write: (value: unknown) => void;

  constructor(name: string, write: (value: unknown) => void) {
    super('direct', injectLightScope());
    this.binding.setStrategy('immediate');
    this.#name = name;
    this.#write = write;
  }

  get #model(): WritableSource<unknown> | null | undefined {
    return this.binding.feed?.source as WritableSource<unknown> | null | undefined;
  }

  describe(): string {
    return this.#name;
  }

  /** Follows a new model. If that is empty, the old one's value is cleared. */
  connect(model: unknown): void {
    this.#incoming = this.#model ? { value: null } : undefined;
    this.binding.connect(model);
  }

  /** Gives the model what the user has entered. */
  send(value: unknown): void {
    this.#incoming = undefined;
    this.#outgoing = { value };
    try {
      untracked(() => this.#model?.next(value));
    } catch (error) {
      this.binding.report(error);
    }
    this.#outgoing = undefined;
  }

  /** The control has a state of its own, so it takes every value, even one that is the same again. */
  receive(): void {
    const { feed } = this.binding;
    const update = feed && readFeed(feed);
    if (!update?.isFresh) return;
    const model = this.#model;
    if (this.#outgoing && Object.is(update.value, this.#outgoing.value)) {
      this.#outgoing = undefined;
    } else {
      // When an earlier subscriber corrects a value, we hear of the correction first.
      this.#incoming = { value: model instanceof BehaviorSubject ? model.value : update.value };
    }
  }

  show(): void {
    // The light hears of a failure as it is committed.
    if (!this.deliver()) this.binding.commit();
  }

  /** Writes the model's newest value to the control. If that throws, the binding fails, and it gives `false`. */
  protected deliver(): boolean {
    const { feed } = this.binding;
    const incoming = this.#incoming;
    this.#incoming = undefined;
    try {
      if (incoming && feed) untracked(() => this.#write(incoming.value));
      return true;
    } catch (error) {
      feed?.fail(error);
      return false;
    }
  }
}
