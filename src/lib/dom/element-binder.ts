import { Observable } from 'rxjs';
import type { RxStrategy } from '../core/scheduling/strategy';
import { isPlainObject } from '../core/sources/open-feed';
import { createTarget } from './create-target';
import { ElementHost } from './element-host';
import { TargetPresenter } from './target-presenter';

/** Keeps one binding for each target of an element. */
export class ElementBinder extends ElementHost {
  presenters: TargetPresenter[] = [];

  /** Takes a map of targets, or anything else as the source of the text. */
  bind(input: unknown, strategy: RxStrategy | null | undefined): void {
    if (typeof ngDevMode === 'undefined' || ngDevMode) assertElement(this.element);
    const isMap = isPlainObject(input);
    if (isMap) this.#reshape(Object.keys(input));
    else if (this.presenters.length) this.#reshape(['text']);
    // By far the most common first call, which has nothing to compare.
    else this.presenters = [this.#create('text')];

    for (const presenter of this.presenters) {
      const entry = isMap ? input[presenter.key] : input;
      presenter.binding.setStrategy(strategy);
      if (!presenter.target || (presenter.binding.feed && Object.is(entry, presenter.entry)))
        continue;
      presenter.entry = entry;
      // In a map, `null` is the value that clears a target, and not a lack of a source.
      // RxJS's `of` and `throwError` would add a kilobyte to an app with no other use for them.
      presenter.binding.connect(
        isMap && entry == null ? new Observable((subscriber) => subscriber.next(entry)) : entry,
      );
    }
  }

  /** The constructor that bound it is over, and the element has its children. */
  endConstruction(): void {
    this.isConstructing = false;
    for (const presenter of this.presenters) presenter.write();
  }

  destroy(): void {
    for (const presenter of this.presenters) presenter.destroy();
  }

  /** Gives each key a binding, and undoes the targets that have none any more. */
  #reshape(keys: string[]): void {
    const old = this.presenters;
    for (const presenter of old) {
      if (keys.includes(presenter.key)) continue;
      presenter.destroy();
      presenter.target?.undo();
    }
    this.presenters = keys.map((key) => old.find((each) => each.key === key) ?? this.#create(key));
    if (old.length !== keys.length || old.some(({ binding }) => !binding.feed)) {
      for (const presenter of old) if (presenter.binding.feed) presenter.target?.refresh?.();
    }
  }

  #create(key: string): TargetPresenter {
    try {
      return new TargetPresenter(this, key, createTarget(this, key));
    } catch (refusal) {
      const presenter = new TargetPresenter(this, key, undefined);
      presenter.binding.connect(new Observable((subscriber) => subscriber.error(refusal)));
      return presenter;
    }
  }

  keys(): string[] {
    return this.presenters.map(({ key }) => key);
  }
}

function assertElement(node: Node): void {
  if (node.nodeType === node.ELEMENT_NODE) return;
  throw new Error(
    'RXF012: [rxBind] is on an <ng-container> or <ng-template>, which has no element to write to. ' +
      'Put it on an element, or use the push pipe.',
  );
}
