import { DomElementSchemaRegistry } from '@angular/compiler';
import {
  attributeOf,
  bare,
  createRule,
  entriesOf,
  literalOf,
  localName,
  type Node,
} from '../template.js';

const FRAME_POLICIES =
  /^(sandbox|allow|allowfullscreen|referrerpolicy|csp|fetchpriority|credentialless)$/;
const ANIMATION_TARGETS = /^(animate|set|animatemotion|animatetransform) attributename$/;
const ANIMATION_VALUES = /^(animate (values|to|from)|set to)$/;

const schema = new DomElementSchemaRegistry();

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
  if (runsCode(element, key)) {
    return 'could run code, and is refused. Write it in the template, or use an (event) binding';
  }
  if (!/^((attr|class|style)\.\S+|[^\s.]+)$/.test(key)) {
    return 'is no target. Use text, a property, attr.NAME, class, class.NAME, style or style.NAME';
  }
  if (lacksProperty(element.name, key)) {
    return `is no property of <${localName(element.name)}>. Correct it, or write attr.${key} for an attribute`;
  }
  const entries = /^(class|style)$/.test(key) ? entriesOf(value).map(([, entry]) => entry) : [];
  if (entries.some(isStream) && entries.some(isPlainValue)) {
    return `does not follow a source among plain values. Give that an entry of its own, ${key}.NAME`;
  }
  if (key === 'text' && element.children.at(-1)?.type === 'BoundText') {
    return 'takes the place of the last text, which has an interpolation. Give one of them an element of its own';
  }
  return undefined;
}

/** As Angular's compiler judges `[property]`. A custom element may have any. */
function lacksProperty(tag: string, key: string): boolean {
  const isProperty = !/^(text|class|style|aria-.*)$|\./.test(key);
  if (!isProperty || tag.includes('-') || !schema.hasElement(tag, [])) return false;
  return !schema.hasProperty(tag, schema.getMappedPropName(key), []);
}

function runsCode(element: Node, key: string): boolean {
  const [tag, name] = [element.name, key.replace(/^attr\./, '')].map(localName);
  if (tag === 'script' || tag === 'style') return true;
  if (/^(class|style)\./.test(key)) return false;
  if (tag === 'iframe' && FRAME_POLICIES.test(name)) return true;
  const animatesLink = localName(attributeOf(element, 'attributename') ?? '') === 'href';
  if (animatesLink && ANIMATION_VALUES.test(`${tag} ${name}`)) return true;
  return name.startsWith('on') || ANIMATION_TARGETS.test(`${tag} ${name}`);
}

function isStream({ type, name }: Node): boolean {
  return type.endsWith('PropertyRead') && name.endsWith('$');
}

function isPlainValue(node: Node): boolean {
  const isComputed = node.type === 'Binary' && !['&&', '||', '??'].includes(node.operation);
  return isComputed || node.type === 'PrefixNot' || literalOf(node) !== undefined;
}
