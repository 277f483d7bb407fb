import { Directive, signal, type Type } from '@angular/core';
import { TestBed } from '@angular/core/testing';
import { DomSanitizer, provideCssVarNamespacing } from '@angular/platform-browser';
import { bindHost } from 'rx-frame';
import { of } from 'rxjs';
import { component, mount } from '../../spec-kit/mount';

const SCRIPT = 'javascript:alert(1)';
const MARKUP = '<b onclick="alert(1)">bold</b>';
const POLICIES = [
  'sandbox',
  'allow',
  'allowfullscreen',
  'referrerpolicy',
  'csp',
  'fetchpriority',
  'credentialless',
];

/** An element with BIND in its tag, a target and a value: one for each entry of Angular's schema. */
const GUARDED: [markup: string, key: string, value: string][] = [
  ['<a BIND></a>', 'href', SCRIPT],
  ['<a BIND></a>', 'attr.href', SCRIPT],
  ['<area BIND />', 'href', SCRIPT],
  ['<form BIND></form>', 'action', SCRIPT],
  ['<button BIND></button>', 'formAction', SCRIPT],
  ['<input BIND />', 'attr.formaction', SCRIPT],
  ['<svg><a BIND /></svg>', 'attr.xlink:href', SCRIPT],
  ['<math><mi BIND></mi></math>', 'attr.href', SCRIPT],
  ['<p BIND></p>', 'innerHTML', MARKUP],
  ['<iframe BIND></iframe>', 'srcdoc', MARKUP],
  ['<iframe BIND></iframe>', 'src', 'about:blank'],
  ['<embed BIND />', 'src', 'about:blank'],
  ['<object BIND></object>', 'data', 'about:blank'],
  ['<object BIND></object>', 'attr.codebase', 'about:blank'],
  ['<base BIND />', 'href', 'about:blank'],
  ['<link BIND />', 'href', 'about:blank'],
  ['<svg><set BIND /></svg>', 'attr.attributeName', 'href'],
  ['<svg><set attributeName="href" BIND /></svg>', 'attr.to', SCRIPT],
  ['<svg><animate attributeName="href" BIND /></svg>', 'attr.values', SCRIPT],
  ...POLICIES.map((name): [string, string, string] => [
    '<iframe srcdoc="x" src="about:blank" BIND></iframe>',
    `attr.${name}`,
    '',
  ]),
];

/** What a binding leaves on the page, in a tab that is open from the start or opens later. */
function outcome(markup: string, props: object, isLate: boolean, imports: Type<unknown>[] = []) {
  const open = signal(!isLate);
  class Tab {
    open = open;
  }
  const tab = component({ selector: 'x-tab', template: '@if (open()) {<ng-content />}' }, Tab);
  const on = signal(false);
  const page = mount(
    `@if (on()) {<x-tab>${markup}</x-tab>}`,
    { ...props, on },
    { imports: [tab, ...imports] },
  );
  let isRefused = false;
  for (const flag of [on, open]) {
    flag.set(true);
    try {
      page.check();
    } catch {
      isRefused = true;
    }
  }
  const element = page.find('[data-it]');
  const attributes = [...(element?.attributes ?? [])].filter(
    ({ name, value }) =>
      value && !/^(data-it|rxbind)/i.test(name) && !markup.includes(`${name}="href"`),
  );
  const seen = {
    isRefused: isRefused || page.errors.length > 0,
    attributes: attributes.map(({ name, value }) => `${name}=${value}`),
    content: element?.innerHTML ?? '',
  };
  TestBed.resetTestingModule();
  return seen;
}

const hostDirective = (targets: object) =>
  Directive({ selector: '[data-it]' })(
    class {
      constructor() {
        bindHost(targets);
      }
    },
  );

describe('As with Angular’s own binding,', () => {
  // Angular logs what it sanitizes.
  beforeEach(() => spyOn(console, 'warn'));

  for (const [markup, key, value] of GUARDED) {
    for (const isLate of [false, true]) {
      it(`${key} in ${markup} is guarded, ${isLate ? 'attached later' : 'attached at once'}`, () => {
        const targets = { [key]: value };
        const withAttribute = (attribute: string) => markup.replace('BIND', `data-it ${attribute}`);
        const expected = outcome(withAttribute(`[${key}]="value"`), { value }, isLate);
        expect(
          expected.isRefused || !JSON.stringify(expected).match(/=javascript|onclick/),
        ).toBeTrue();
        expect(outcome(withAttribute('[rxBind]="targets"'), { targets }, isLate)).toEqual(expected);
        expect(outcome(withAttribute(''), {}, isLate, [hostDirective(targets)])).toEqual(expected);
      });
    }
  }

  it('an iframe that is refused its policy takes no address from another target', () => {
    const targets = { srcdoc: 'x', 'attr.sandbox': 'allow-scripts' };
    const { attributes } = outcome(
      '<iframe data-it [rxBind]="targets"></iframe>',
      { targets },
      true,
    );
    expect(attributes).toEqual([]);
  });

  it('an iframe that is refused its policy loads no address that the template binds afterwards', () => {
    const src = TestBed.inject(DomSanitizer).bypassSecurityTrustResourceUrl('about:blank#page');
    TestBed.resetTestingModule();
    const open = signal(false);
    class Tab {
      open = open;
    }
    const tab = component({ selector: 'x-tab', template: '@if (open()) {<ng-content />}' }, Tab);
    const imports = [tab, hostDirective({ 'attr.referrerpolicy': 'no-referrer' })];
    const page = mount(
      '<x-tab><iframe data-it [src]="src"></iframe></x-tab>',
      { src },
      { imports },
    );
    open.set(true);
    page.check();
    // A frame that has a `srcdoc` never asks for its `src`.
    expect(page.find('iframe').getAttribute('srcdoc')).toBe('');
  });

  for (const tag of ['img', 'video']) {
    for (const key of ['src', 'attr.src']) {
      it(`a trusted URL is opened for ${key} of <${tag}>, as on Angular 20 and 21`, () => {
        const targets = signal({});
        const page = mount(`<${tag} [rxBind]="targets()">${tag === 'img' ? '' : '</video>'}`, {
          targets,
        });
        targets.set({ [key]: TestBed.inject(DomSanitizer).bypassSecurityTrustUrl('data:,a') });
        page.check();
        expect(page.find(tag).getAttribute('src')).toBe('data:,a');
      });
    }
  }

  for (const [markup, targets, html] of [
    ['<span data-it>placeholder</span>', of('Ada'), 'Ada'],
    ['<span data-it><i></i>placeholder</span>', { text: of('Ada') }, '<i></i>Ada'],
    ['<span data-it>placeholder</span>', { textContent: 'Ada' }, 'Ada'],
    ['<span data-it>placeholder</span>', { innerHTML: '<b>Ada</b>' }, '<b>Ada</b>'],
  ] as const) {
    it(`bindHost writes to ${markup} once that has its children`, () => {
      expect(mount(markup, {}, { imports: [hostDirective(targets)] }).find('span').innerHTML).toBe(
        html,
      );
    });
  }

  for (const providers of [[], [provideCssVarNamespacing('app')]]) {
    for (const name of ['--w', '--global--w']) {
      it(`style.${name} is named ${providers.length ? 'with' : 'without'} a namespace`, () => {
        const template = `<i [style.${name}.px]="1"></i><b [rxBind]="{ 'style.${name}.px': 1 }"></b>`;
        const page = mount(template, {}, { providers });
        expect(page.find('b').style.cssText).toBe(page.find('i').style.cssText);
        expect(page.find('b').style.cssText).toContain('w: 1px');
      });
    }
  }
});
