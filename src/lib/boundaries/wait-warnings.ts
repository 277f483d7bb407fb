import type { Binding } from '../core/binding';

const REMEDY =
  'Have each source emit, complete or fail; startWith() gives any binding a first value.';

export function warnOfLongWait(host: Element, causes: Binding[]): void {
  warn(host, causes, 'has waited over 10 s', REMEDY);
}

export function warnOfServerTimeout(host: Element, causes: Binding[]): void {
  const more = ' Or put the binding outside the boundary, where a server does not wait for it.';
  warn(host, causes, 'has held up the response until serverTimeout', REMEDY + more);
}

function warn(host: Element, causes: Binding[], what: string, remedy: string): void {
  if (!causes.length) return;
  const names = [...new Set(causes.map((binding) => binding.describe()))].join(', ');
  console.warn(`RXF004: rxSuspense on <${host.localName}> ${what} for ${names}. ${remedy}`);
}
