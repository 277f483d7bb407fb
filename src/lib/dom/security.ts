import { SecurityContext } from '@angular/core';

// Angular keeps its security schema in the compiler, which a running app does not have. This
// mirrors it, and a spec compares the two for every element and name.

const RESOURCE_URLS =
  /^(base href|link href|embed src|frame src|iframe src|object codebase|object data)$/;
const URLS = /^(a href|area href|form action|\S+ formaction)$/;
const MEDIA = /^(img|video) src$/;
const MARKUP = /^(iframe srcdoc|\S+ innerhtml|\S+ outerhtml)$/;
const FRAME_POLICIES =
  /^iframe (sandbox|allow|allowfullscreen|referrerpolicy|csp|fetchpriority|credentialless)$/;
const ANIMATION_TARGETS = /^(animate|set|animatemotion|animatetransform) attributename$/;
const ANIMATION_VALUES = /^(animate (values|to|from)|set to)$/;

/** How a value must be sanitized for this property or attribute. */
export function securityContext(element: Element, name: string, value?: unknown): SecurityContext {
  const pair = pairOf(element, name);
  // Angular 20 and 21 sanitize these too, so apps give them trusted values, which have to be opened.
  if (value && typeof value === 'object' && MEDIA.test(pair)) return SecurityContext.URL;
  if (URLS.test(pair) || (isMath(element) && pair.endsWith(' href'))) return SecurityContext.URL;
  if (RESOURCE_URLS.test(pair)) return SecurityContext.RESOURCE_URL;
  if (MARKUP.test(pair)) return SecurityContext.HTML;
  return pair.endsWith(' style') ? SecurityContext.STYLE : SecurityContext.NONE;
}

/** Whether this is a setting that an iframe obeys only if it is there before it loads. */
export function isFramePolicy(element: Element, name: string): boolean {
  return FRAME_POLICIES.test(pairOf(element, name));
}

/** Whether no value at all may be bound to this property or attribute. */
export function isForbidden(element: Element, name: string): boolean {
  const pair = pairOf(element, name);
  if (name.startsWith(':') || pair.includes(' on') || FRAME_POLICIES.test(pair)) return true;
  if (isMath(element)) return false;
  return ANIMATION_TARGETS.test(pair) || (ANIMATION_VALUES.test(pair) && animatesLink(element));
}

/** Whether the element's content is code. */
export function holdsCode(element: Element): boolean {
  return /(^|:)(script|style)$/i.test(element.localName);
}

function animatesLink(element: Element): boolean {
  return Array.from(element.attributes).some(
    ({ name, value }) => name.toLowerCase() === 'attributename' && localName(value) === 'href',
  );
}

function isMath(element: Element): boolean {
  return !!element.namespaceURI?.includes('MathML');
}

/** Neither a prefix nor letter case may get a name past the rules. */
function pairOf(element: Element, name: string): string {
  return `${localName(element.localName)} ${localName(name)}`;
}

function localName(name: string): string {
  return name
    .slice(name.lastIndexOf(':') + 1)
    .trim()
    .toLowerCase();
}
