import * as ng from '@angular/compiler';
import { refuse, type Flow } from './flow.js';

/** A package makes a component of a native element to keep its behaviour, and these have none. */
const PLAIN_ELEMENT = /^(span|div|p|h[1-6]|small|strong|em|b|i|section|ng-container)$/;

/**
 * The attribute that sends a branch's outlet to the slot of the directive's element.
 *
 * In a component, the directive's templates show in the slot of its element, where each branch of a
 * block finds its own. Only `ngProjectAs` can send an outlet there, and it needs the slot's selector.
 */
export function slotOf({ use: { node, parent }, draft }: Flow): string {
  const [host, element] = [parent?.node, node.templateAttrs.length && node.children[0]];
  if (!(host instanceof ng.TmplAstElement && element instanceof ng.TmplAstElement)) return '';
  const given = element.attributes.find(({ name }) => name === 'ngProjectAs');
  if (given) return ` ${given.sourceSpan.toString()}`;
  const mayHaveSlot = isCustom(element) || flagsOf(element).length > 0;
  if (mayHaveSlot && mayBeComponent(host, draft.selectors))
    refuse(`its templates may rely on a slot of <${host.name}> that no ngProjectAs names`);
  return '';
}

/**
 * The workspace's components are known. A package's are told by their form: `<mat-card>`,
 * `<div mat-menu-item>` or `<button matButton>`. What `<span matPrefix>` has is a directive.
 */
function mayBeComponent(element: ng.TmplAstElement, selectors: ng.SelectorMatcher): boolean {
  if (isCustom(element) || selectors.match(ng.createCssSelectorFromNode(element), null))
    return true;
  const componentFlag = PLAIN_ELEMENT.test(element.name) ? /-/ : /[-A-Z]/;
  return flagsOf(element).some(
    (name) => componentFlag.test(name) && !/^(data|aria|i18n)-/.test(name),
  );
}

function isCustom({ name }: ng.TmplAstElement): boolean {
  return name.includes('-') && name !== 'ng-container';
}

/** The attributes that a selector is likely to name: `slot`, and those with no value. */
function flagsOf({ attributes }: ng.TmplAstElement): string[] {
  return attributes.filter(({ name, value }) => !value || name === 'slot').map(({ name }) => name);
}
