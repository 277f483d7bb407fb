import { inject, Injector } from '@angular/core';
import type { Binding } from '../core/binding/binding';
import { hostNode } from '../core/binding/host-node';
import type { Pace } from '../core/binding/scope';
import { Region } from './region';

/** The pace of the nearest region, for the node being injected into. */
export function findPace(): Pace {
  return new NodePace(inject(Region), hostNode(inject(Injector)));
}

class NodePace implements Pace {
  readonly #region: Region;
  readonly #node: Node | undefined;

  constructor(region: Region, node: Node | undefined) {
    this.#region = region;
    this.#node = node;
  }

  defers(binding: Binding): boolean {
    return this.#region.defers(binding, this.#node);
  }

  yieldsToCheck(): boolean {
    return this.#region.isClosing;
  }

  forget(binding: Binding): void {
    this.#region.forget(binding);
  }
}
