import { AttributeTarget } from './attribute-target';
import { ClassTarget, parseClasses } from './class-target';
import { CssVariables } from './css-variables';
import type { ElementHost } from './element-host';
import { GroupTarget, type Group } from './group-target';
import { PropertyTarget } from './property-target';
import { holdsCode, isForbidden, isFramePolicy } from './security';
import { parseStyles, styleName, StyleTarget } from './style-target';
import type { Target } from './target';
import { TextTarget } from './text-target';

/** The spellings that Angular's templates accept for these properties. */
const ALIASES: Partial<Record<string, string>> = {
  for: 'htmlFor',
  formaction: 'formAction',
  innerHtml: 'innerHTML',
  readonly: 'readOnly',
  tabindex: 'tabIndex',
};

/** The target that `key` names. Throws if it may not be bound. */
export function createTarget(host: ElementHost, key: string): Target {
  if (holdsCode(host.element)) throw refusal(host, key);
  if (key === 'text') return new TextTarget(host);
  if (key === 'class' || key === 'className') return classGroup(host);
  if (key === 'style') return styleGroup(host);

  const [, kind, name] = /^(?:(attr|class|style)\.)?(.*)$/s.exec(key)!;
  if (typeof ngDevMode === 'undefined' || ngDevMode) {
    if (!/^\S+$/.test(name) || (!kind && name.includes('.'))) throw unknownTarget(host, key);
  }
  if (kind === 'class') return new ClassTarget(host, name);
  if (kind === 'style') return new StyleTarget(host, scopedName(host, name));
  if (isForbidden(host.element, name)) {
    if (isFramePolicy(host.element, name)) host.blockIframe();
    throw refusal(host, key);
  }
  if (kind || name.startsWith('aria-')) return new AttributeTarget(host, name);
  const property = Object.hasOwn(ALIASES, name) ? ALIASES[name]! : name;
  if (typeof ngDevMode === 'undefined' || ngDevMode) {
    // A custom element may get its properties later, and a server's DOM lacks many.
    const knowable = !host.element.localName.includes('-') && !host.app.isServer;
    if (knowable && !(property in host.element)) throw unknownTarget(host, key);
  }
  return new PropertyTarget(host, property);
}

/** As in Angular, a custom property is namespaced in `style.--name`, and not in a `style` object. */
function scopedName(host: ElementHost, name: string): string {
  return name.startsWith('--') ? host.injector.get(CssVariables).scope(name) : name;
}

function classGroup(host: ElementHost): Target {
  const group: Group = {
    parse: parseClasses,
    create: (name) => new ClassTarget(host, name),
    isBound: (name) => host.keys().includes(`class.${name}`),
  };
  return new GroupTarget(group, host.addedByServer('class.'));
}

function styleGroup(host: ElementHost): Target {
  const group: Group = {
    parse: (value) => parseStyles(host, value),
    create: (name) => new StyleTarget(host, name),
    isBound: (name) =>
      host
        .keys()
        .some((key) => key.startsWith('style.') && cssName(key.slice(6)) === cssName(name)),
  };
  return new GroupTarget(group, host.addedByServer('style.'));
}

function cssName(nameAndUnit: string): string {
  return styleName(nameAndUnit.split('.')[0]);
}

function refusal({ element }: ElementHost, key: string): Error {
  return new Error(
    `RXF010: "${key}" cannot be bound on <${element.localName}>` +
      (typeof ngDevMode === 'undefined' || ngDevMode
        ? ', since a value there could run code. Write it in the template, or use an (event) binding.'
        : ''),
  );
}

function unknownTarget({ element }: ElementHost, key: string): Error {
  return new Error(
    `RXF011: "${key}" is not a target of <${element.localName}>. ` +
      'Use text, a property that the element has, attr.NAME, class, class.NAME, style or style.NAME.',
  );
}
