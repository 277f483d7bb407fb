import type { Binding, Facts } from './recorder';

/** Angular's debugging functions, which a development build puts on the window. */
declare const ng:
  Record<'getComponent' | 'getOwningComponent', (node: Node) => object | null> | undefined;

/** A binding, and the component that it is in. */
export function nameOf(binding: Binding, facts: Facts | undefined): string {
  const name = binding.describe().replace(' in _', ' in ');
  if (!facts?.node || name.includes(' in ')) return name;
  // A function's binding is on the element of the component that called it.
  const owner = componentAt(facts.node, name.endsWith('()'));
  return owner ? `${name} in ${owner}` : name;
}

export function componentAt(node: Node, isOwnElement = false): string | undefined {
  if (typeof ng === 'undefined' || !(node instanceof Element)) return undefined;
  const component = (isOwnElement && ng.getComponent(node)) || ng.getOwningComponent(node);
  // The bundler puts an underscore before the name of a class that refers to itself.
  return component?.constructor.name.replace(/^_/, '');
}

export function textOf(error: unknown): string {
  try {
    return String((error as Partial<Error> | null)?.message ?? error);
  } catch {
    return 'an object with no text';
  }
}
