import { ElementRef, type Injector } from '@angular/core';

/** The node that a directive or a pipe is written on. A pipe in `@let` has none. */
export function hostNode(injector: Injector): Node | undefined {
  const node = injector.get<ElementRef<Node | null> | null>(ElementRef, null)?.nativeElement;
  return node?.nodeType ? node : undefined;
}

export function assertElement(host: Node, selector: string): void {
  if (host.nodeType === host.ELEMENT_NODE) return;
  throw new Error(
    `RXF003: ${selector} is on an <ng-container> or <ng-template>, which has no element. ` +
      'Put it on an element; style="display: contents" keeps that out of the layout.',
  );
}
