import { ElementRef, Injector } from '@angular/core';

/** The node that a directive or a pipe is written on. A pipe in `@let` has none. */
export function hostNode(injector: Injector): Node | undefined {
  const node = injector.get<ElementRef<Node | null> | null>(ElementRef, null)?.nativeElement;
  return node?.nodeType ? node : undefined;
}

/** The nearest element around an injector's node, as the templates are written, that passes `test`. */
export function elementAround(
  injector: Injector,
  test = (_element: Element): boolean => true,
): Element | undefined {
  const outer = injector.get(Injector, null, { skipSelf: true });
  const node = outer && hostNode(outer);
  if (!outer || !node) return undefined;
  const element = node as Element;
  return node.nodeType === node.ELEMENT_NODE && test(element)
    ? element
    : elementAround(outer, test);
}

export function assertElement(host: Node, selector: string): void {
  if (host.nodeType === host.ELEMENT_NODE) return;
  throw new Error(
    `RXF003: ${selector} is on an <ng-container> or <ng-template>, which has no element. ` +
      'Put it on an element; style="display: contents" keeps that out of the layout.',
  );
}
