import type { Binding } from '../core/binding';
import { elementAround, hostNode } from '../shared/host-node';

const REMEDY =
  'Have each source emit, complete or fail; or give its binding `initial`, or the source startWith().';

export function warnOfLongWait(host: Element, causes: Binding[]): void {
  warn(host, causes, 'has waited over 10 s', REMEDY);
}

export function warnOfServerTimeout(host: Element, causes: Binding[]): void {
  const more = ' Or put the binding outside the boundary, where a server does not wait for it.';
  warn(host, causes, 'has held up the response until serverTimeout', REMEDY + more);
}

function warn(host: Element, causes: Binding[], what: string, remedy: string): void {
  if (!causes.length) return;
  const names = [...new Set(causes.map(describe))].join(', ');
  console.warn(`RXF004: rxSuspense on <${host.localName}> ${what} for ${names}. ${remedy}`);
}

/** A template may have many pipes, so that of a pipe has its element. */
function describe(binding: Binding): string {
  const { injector, isExpression } = binding;
  const own = hostNode(injector) as Element | undefined;
  const element = isExpression && (own?.localName ? own : elementAround(injector));
  return (element ? `<${element.localName}> with ` : '') + binding.describe();
}
