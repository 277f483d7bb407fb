import { bare, createRule, entriesOf, type Node } from '../template.js';

const FRAME_POLICIES =
  /^(sandbox|allow|allowfullscreen|referrerpolicy|csp|fetchpriority|credentialless)$/;
const ANIMATIONS = /^(animate|set|animatemotion|animatetransform)$/;

export const validBindTarget = createRule({
  description: 'Disallows the targets that [rxBind] refuses, cannot follow or would fight over',
  messages: { problem: '"{{ key }}" {{ reason }}.' },
  listen: (report) => ({
    Element(element) {
      const binding = element.inputs.find(({ name }) => name === 'rxBind');
      if (!binding) return;
      const value = bare(binding.value);
      // Any other expression may be a map of targets too, unless its name says that it is a stream.
      const entries = isStream(value) ? [['text', value] as const] : entriesOf(value);
      for (const [key, entry] of entries) {
        const reason = faultOf(element, key, entry);
        if (reason) report({ at: entry.sourceSpan, data: { key, reason } });
      }
    },
  }),
});

function faultOf(element: Node, key: string, value: Node): string | undefined {
  if (runsCode(localName(element.name), key)) {
    return 'could run code, and is refused. Write it in the template, or use an (event) binding';
  }
  if (/^(class|style)$/.test(key) && entriesOf(value).some(([, entry]) => isStream(entry))) {
    return `does not follow a source inside it. Give that an entry of its own, ${key}.NAME`;
  }
  if (key === 'text' && element.children.at(-1)?.type === 'BoundText') {
    return 'takes the place of the last text, which has an interpolation. Give one of them an element of its own';
  }
  return undefined;
}

function runsCode(tag: string, key: string): boolean {
  if (/^(class|style)\./.test(key)) return false;
  const name = localName(key.replace(/^attr\./, ''));
  if (tag === 'iframe' && FRAME_POLICIES.test(name)) return true;
  return name.startsWith('on') || (ANIMATIONS.test(tag) && name === 'attributename');
}

function isStream({ type, name }: Node): boolean {
  return type.endsWith('PropertyRead') && name.endsWith('$');
}

function localName(name: string): string {
  return name.slice(name.lastIndexOf(':') + 1).toLowerCase();
}
