import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, it } from 'node:test';
import angular from 'angular-eslint';
import { ESLint, RuleTester } from 'eslint';
import plugin from 'rx-frame/eslint';
import ts from 'typescript-eslint';
import { ROOT } from './kit/app.mjs';

Object.assign(RuleTester, { describe, it });
const tester = new RuleTester({ languageOptions: { parser: angular.templateParser } });

/** One problem. `more` has the code after its fix, or after each of its suggestions. */
function bad(code, { output = null, ...suggested } = {}) {
  const suggestions = Object.entries(suggested).map(([messageId, output]) => ({
    messageId,
    output,
  }));
  return {
    code,
    output,
    errors: [{ messageId: 'problem', ...(suggestions.length && { suggestions }) }],
  };
}

const CASES = {
  'no-negated-push': {
    valid: [
      '{{ (a$ | push) === false }}',
      '{{ !!(a$ | push) }}',
      '{{ !(a$ | push: { initial: true }) }}',
      '{{ !(a$ | async) }}',
      '{{ !(!(a$ | push)) }}',
      '{{ !(a$ | push: options) }}',
    ],
    invalid: [
      bad('@if (!(a$ | push)) {}', {
        false: '@if ((a$ | push) === false) {}',
        null: '@if ((a$ | push) === null) {}',
      }),
      bad('{{ b === !(a$ | push) }}', {
        false: '{{ b === ((a$ | push) === false) }}',
        null: '{{ b === ((a$ | push) === null) }}',
      }),
      bad('{{ !a$ | push }}'),
      bad(`<p *ngIf="\r\n a &&\r\n !(a$ | push: 'idle')"></p>`, {
        false: `<p *ngIf="\r\n a &&\r\n (a$ | push: 'idle') === false"></p>`,
        null: `<p *ngIf="\r\n a &&\r\n (a$ | push: 'idle') === null"></p>`,
      }),
      // After an entity the parser's positions drift, and an edit would land beside its place.
      bad('<p [id]="a &amp;&amp; !(a$ | push)"></p>'),
      bad('{{ "&lt;" }} {{ !(a$ | push) }}'),
      bad('{{ "&lt;" + (a < b) + !(a$ | push) }}'),
    ],
  },
  'prefer-let-for-push': {
    valid: [
      '{{ a$ | push }} {{ b$ | push }}',
      '@for (a of b; track a) { {{ a | push }} } {{ a | push }}',
      '<p *ngIf="a" [id]="a$ | push"></p>',
      '<ng-template *ngIf="a" [b]="a$ | push" />',
      '@if (a) { {{ a$ | push }} } @else { {{ a$ | push }} }',
      `{{ f('a b') | push }}{{ f('ab') | push }}`,
    ],
    invalid: [
      bad('<p [id]="a$ | push">{{ a$|push }}</p>'),
      bad('@if (a$ | push) {} {{ a$ | push }}'),
    ],
  },
  'no-new-source': {
    valid: [
      '{{ source() | push }}',
      '{{ row.source() | push }}',
      '{{ pipe() | push }}',
      '{{ menu.select(1) | push }}',
      '<p (click)="a$.pipe(b)"></p>',
      '@if (b) { @let a$ = c$.pipe(d); } {{ a$ | push }}',
    ],
    invalid: [
      bad('{{ a$.pipe(b) | push }}'),
      bad('<p *rxLet="{ a: store.select(b) }"></p>'),
      bad('<p [rxBind]="{ title: a?.asObservable() }"></p>'),
      bad('<input *ngIf="c" [rxModel]="a.pipe(b)" />'),
      bad('{{ (on ? a$ : (b$ ?? c$.pipe(d)!)) | push }}'),
      bad('@let a$ = b$.pipe(c); <p>{{ a$ | push }} {{ a$ | push }}</p>'),
    ],
  },
  'require-element': {
    valid: [
      '<p rxSuspense *ngIf="a"></p>',
      '<ng-container *rxLet="a"></ng-container>',
      '<ng-template><p rxPace></p></ng-template>',
      '<app-loading-container rxSuspense />',
    ],
    invalid: [
      bad('<ng-container [rxSuspense]="a">b</ng-container>', {
        div: '<div style="display: contents" [rxSuspense]="a">b</div>',
      }),
      bad('<ng-container *ngIf="a" rxErrorLight />'),
      bad('<p><ng-container rxSuspense>a</ng-container></p>'),
      bad('<table>@if (a) {<ng-container rxPace><tr></tr></ng-container>}</table>'),
      bad('<svg><ng-container rxPace></ng-container></svg>'),
      bad('<ng-template rxPace></ng-template>'),
      bad('<p *rxSuspense="a"></p>'),
    ],
  },
  'valid-bind-target': {
    valid: [
      `<p [rxBind]="{ 'class.on': a$, title: b$, class: { c: true } }">{{ d }}</p>`,
      '<p [rxBind]="{ class: { on: a$, off: b$, wide: aSignal } }"></p>',
      `<svg><set attributeName="x" [rxBind]="{ 'attr.to': a$, 'style.top.px': b$ }" /></svg>`,
      '<p [rxBind]="a$">placeholder</p>',
      '<p [rxBind]="targets">{{ a }}</p>',
      '<input [rxBind]="{ value: a$, tabindex: b$, readOnly: c$, scrollTop: d$ }" />',
      '<x-map [rxBind]="{ zoom: a$ }"></x-map>',
    ],
    invalid: [
      bad('<p [rxBind]="{ onclick: a$ }"></p>'),
      bad('<p [rxBind]="{ txet: a$ }"></p>'),
      bad('<p [rxBind]="{ value: a$ }"></p>'),
      bad(`<iframe [rxBind]="{ 'attr.sandbox': a$ }"></iframe>`),
      bad(`<svg><set [rxBind]="{ 'attr.attributeName': a$ }" /></svg>`),
      bad('<p [rxBind]="{ class: { on: a$, off: !b } }"></p>'),
      bad(`<p [rxBind]="{ 'atr.id': a$ }"></p>`),
      bad(`<svg><set attributeName="href" [rxBind]="{ 'attr.to': a$ }" /></svg>`),
      bad('<p [rxBind]="a$">{{ b }}</p>'),
    ],
  },
  'no-push-in-suspense-when': {
    valid: [
      '<p rxSuspense [rxSuspenseWhen]="a$">{{ b$ | push }}</p>',
      `<p [rxSuspenseWhen]="a$ | push: 'immediate'"></p>`,
    ],
    invalid: [
      bad('<p [rxSuspenseWhen]="a$ | push"></p>', { output: '<p [rxSuspenseWhen]="a$"></p>' }),
      bad('<p [rxSuspenseWhen]="immediate$ | push"></p>', {
        output: '<p [rxSuspenseWhen]="immediate$"></p>',
      }),
      bad(`<p [rxSuspenseWhen]="a$ | push: { strategy: 'idle' }"></p>`),
      bad('<p [rxSuspenseWhen]="b || (a$ | push)"></p>'),
    ],
  },
  'valid-timing': {
    valid: [
      '<p rxPace rxSuspenseDelay="0" [rxSuspenseMinimum]="400"></p>',
      '<p [rxPace]="null" [rxSuspenseDelay]="delay" rxSuspenseMinimum="{{ time }}"></p>',
      '<p rxPace="0.5"></p>',
    ],
    invalid: [
      bad('<p *ngIf="a" rxPace="0"></p>'),
      bad('<p [rxPace]="0"></p>'),
      bad('<p rxSuspenseDelay="200ms"></p>'),
      bad('<p rxSuspenseMinimum></p>'),
    ],
  },
  'no-file-model': {
    valid: [
      '<input [type]="file" [rxModel]="a" />',
      '<x-y type="file" [rxModel]="a" /><input type="file" />',
    ],
    invalid: [bad('<input type="file" [rxModel]="a" />')],
  },
  'no-async-pipe': {
    valid: ['{{ a$ | push }} async'],
    invalid: [
      bad('{{ a$ | async }}', { push: '{{ a$ | push }}' }),
      bad('<p [id]="a &amp;&amp; b$ | async"></p>'),
    ],
  },
};

for (const [name, rule] of Object.entries(plugin.rules)) tester.run(name, rule, CASES[name]);

it('each rule has a section in the manual', () => {
  const headings = readFileSync(join(ROOT, 'docs/lint.md'), 'utf8').match(/(?<=^### `).*(?=`)/gm);
  assert.deepEqual(headings.sort(), Object.keys(plugin.rules));
});

it("the manual's entry for an optional rule works as pasted", async () => {
  const [entry] = /^\{ \.\.\.configs.*\}/m.exec(readFileSync(join(ROOT, 'docs/lint.md'), 'utf8'));
  const overrideConfig = [
    { files: ['**/*.html'], languageOptions: { parser: angular.templateParser } },
    new Function('configs', `return ${entry}`)(plugin.configs),
  ];
  const eslint = new ESLint({ cwd: ROOT, overrideConfigFile: true, overrideConfig });
  const [{ messages }] = await eslint.lintText('{{ a | async }}', { filePath: 'a.html' });
  assert.deepEqual(
    messages.map(({ ruleId }) => ruleId),
    ['rx-frame/no-async-pipe'],
  );
  assert.deepEqual((await eslint.lintText('', { filePath: 'a.js' }))[0].messages, []);
});

it('the recommended set reads inline templates, and is silent on the demo', async () => {
  const overrideConfig = [
    {
      files: ['**/*.ts'],
      languageOptions: { parser: ts.parser },
      processor: angular.processInlineTemplates,
    },
    { files: ['**/*.html'], languageOptions: { parser: angular.templateParser } },
    plugin.configs.recommended,
  ];
  const eslint = new ESLint({ cwd: ROOT, overrideConfigFile: true, overrideConfig });
  const rulesOf = (results) =>
    results.flatMap(({ messages }) => messages.map(({ ruleId }) => ruleId));
  const code = `import { Component } from '@angular/core'; @Component({ template: '{{ a.pipe(b) | push }}' }) class A {}`;
  assert.deepEqual(rulesOf(await eslint.lintText(code, { filePath: 'a.component.ts' })), [
    'rx-frame/no-new-source',
  ]);
  assert.deepEqual(rulesOf(await eslint.lintFiles('demo/src')), []);
});
