import { Observable } from 'rxjs';
import { isPlainObject } from '../core/sources/open-feed';
import type { RxStrategy } from '../core/strategy';
import { createTarget } from './create-target';
import { ElementHost } from './element-host';
import { TargetBinding, type Format } from './target-binding';

/** Keeps one binding for each target of an element. */
export class ElementBinder extends ElementHost {
  bindings: TargetBinding[] = [];

  /** Takes a map of targets, or anything else as the source of the text. */
  bind(input: unknown, strategy: RxStrategy | null | undefined, format?: Format): void {
    if (typeof ngDevMode === 'undefined' || ngDevMode) assertElement(this.element);
    const isMap = isPlainObject(input);
    if (isMap) this.#reshape(Object.keys(input));
    else if (this.bindings.length) this.#reshape(['text']);
    // By far the most common first call, which has nothing to compare.
    else this.bindings = [this.#create('text')];

    for (const binding of this.bindings) {
      const entry = isMap ? input[binding.key] : input;
      binding.setStrategy(strategy);
      const isSameEntry = !!binding.feed && Object.is(entry, binding.entry);
      // A `null` entry clears the text, and is no value to format.
      if (binding.key === 'text') binding.setFormat(entry == null ? null : format, isSameEntry);
      if (!binding.target || isSameEntry) continue;
      binding.entry = entry;
      // In a map, `null` is the value that clears a target, and not a lack of a source.
      // RxJS's `of` and `throwError` would add a kilobyte to an app with no other use for them.
      binding.connect(
        isMap && entry == null ? new Observable((subscriber) => subscriber.next(entry)) : entry,
      );
    }
  }

  /** The constructor that bound it is over, and the element has its children. */
  endConstruction(): void {
    this.isConstructing = false;
    for (const binding of this.bindings) binding.show();
  }

  destroy(): void {
    for (const binding of this.bindings) binding.destroy();
  }

  /** Gives each key a binding, and undoes the targets that have none any more. */
  #reshape(keys: string[]): void {
    const old = this.bindings;
    for (const binding of old) {
      if (keys.includes(binding.key)) continue;
      binding.destroy();
      binding.target?.undo();
    }
    this.bindings = keys.map((key) => old.find((each) => each.key === key) ?? this.#create(key));
    if (old.length !== keys.length || old.some((binding) => !binding.feed)) {
      for (const binding of old) if (binding.feed) binding.target?.refresh?.();
    }
  }

  #create(key: string): TargetBinding {
    try {
      return new TargetBinding(this, key, createTarget(this, key));
    } catch (refusal) {
      const binding = new TargetBinding(this, key, undefined);
      binding.connect(new Observable((subscriber) => subscriber.error(refusal)));
      return binding;
    }
  }

  keys(): string[] {
    return this.bindings.map(({ key }) => key);
  }
}

function assertElement(node: Node): void {
  if (node.nodeType === node.ELEMENT_NODE) return;
  throw new Error(
    'RXF012: [rxBind] is on an <ng-container> or <ng-template>, which has no element to write to. ' +
      'Put it on an element, or use the push pipe.',
  );
}
