import type { Binding } from '../core/binding';
import { parentElementOf } from '../shared/flat-tree';
import { hostNode } from '../shared/host-node';
import type { Activity } from './activity';

/** What a pace knows of a binding. It is kept on the binding, since a lookup for each value is slow. */
interface Notes {
  /** The node that it is written on. */
  readonly node: Node | undefined;
  activity: Activity | undefined;
  /** When it was last found to be on screen. */
  seenAt: number;
}

export function notesOf(binding: Binding): Notes {
  return (binding.gateNotes ??= {
    node: hostNode(binding.injector),
    activity: undefined,
    seenAt: -Infinity,
  }) as Notes;
}

/** The one element that a binding shows, or else the one around its node. */
export function elementOf(binding: Binding): Element | null {
  const { node } = notesOf(binding);
  if (!node) return null;
  const shown = binding.nodes ?? [node];
  const isOneElement = shown.length === 1 && shown[0].nodeType === node.ELEMENT_NODE;
  return isOneElement ? (shown[0] as Element) : parentElementOf(node);
}
