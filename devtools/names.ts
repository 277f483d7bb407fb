import type { Binding } from './recorder';

/** Angular's debugging functions, which a development build puts on the window. */
declare const ng:
  Record<'getComponent' | 'getOwningComponent', (node: Node) => object | null> | undefined;

/** A binding, with the element and the component that it is in. */
export function nameOf(binding: Binding, element: Element | undefined): string {
  const [name, described] = binding.describe().split(' in ');
  // A function's binding is on the element of the component that called it.
  const isFunction = name.includes('()');
  const place = element && !isFunction && !name.endsWith('>') ? ` at <${element.localName}>` : '';
  return name + place + inside(described ?? componentAt(element, isFunction));
}

/** An element, and the component whose template has it. */
export function placeOf(element: Element): string {
  return `<${element.localName}>${inside(componentAt(element))}`;
}

export function textOf(error: unknown): string {
  try {
    const { message } = Object(error) as Partial<Error>;
    if (message) return String(message);
    return error?.constructor === Object ? JSON.stringify(error) : String(error);
  } catch {
    return 'an object with no text';
  }
}

function componentAt(element: Element | undefined, mayBeItsHost = false): string | undefined {
  if (typeof ng === 'undefined' || !element) return undefined;
  return ((mayBeItsHost && ng.getComponent(element)) || ng.getOwningComponent(element))?.constructor
    .name;
}

function inside(component: string | undefined): string {
  // The bundler puts an underscore before the name of a class that refers to itself.
  return component ? ` in ${component.replace(/^_/, '')}` : '';
}
