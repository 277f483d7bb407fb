import { RendererStyleFlags2, type Renderer2 } from '@angular/core';

/** Marks an element that a boundary hides. Its value is the inline `display` to put back. */
export const HIDDEN = 'data-rx-hidden';

const IMPORTANT = /\s*!important\s*$/i;

/** The value of an inline style, with its `!important`. Empty if there is none. */
export function getInlineStyle({ style }: HTMLElement, name: string): string {
  const value = style.getPropertyValue(name);
  return value && style.getPropertyPriority(name) ? `${value} !important` : value;
}

/** Sets an inline style to a value that may end in `!important`, or with `''` removes it. */
export function setInlineStyle(
  renderer: Renderer2,
  element: HTMLElement,
  name: string,
  value: string,
): void {
  const { DashCase, Important } = RendererStyleFlags2;
  if (!value) return renderer.removeStyle(element, name, DashCase);
  const flags = IMPORTANT.test(value) ? DashCase | Important : DashCase;
  renderer.setStyle(element, name, value.replace(IMPORTANT, ''), flags);
}
