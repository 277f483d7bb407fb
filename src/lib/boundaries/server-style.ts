import { CSP_NONCE, type Injector } from '@angular/core';
import { HIDDEN } from '../shared/inline-style';

/** A policy with a nonce bars `style` attributes. So a server's page gets a rule, with that nonce, for what it hides. */
export function hideUnderPolicy(host: Element, injector: Injector): void {
  const { ownerDocument: document } = host;
  const nonce = host.hasAttribute(HIDDEN) && injector.get(CSP_NONCE);
  if (!nonce || document.head.querySelector('style[data-rx]')) return;
  const style = document.head.appendChild(document.createElement('style'));
  style.setAttribute('data-rx', '');
  style.setAttribute('nonce', nonce);
  style.textContent = `[${HIDDEN}]{display:none!important}`;
}
