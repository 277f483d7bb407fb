import assert from 'node:assert/strict';
import { describe, it } from 'node:test';
import { component, migrate, script } from './run.mjs';

describe("a peer's class that no template uses", () => {
  for (const [before, html, after] of [
    ['LetDirective, PushPipe', '{{ a$ | ngrxPush }}', 'RxPush'],
    ['PushPipe, LetDirective', '<p *ngrxLet="a$ as a">{{ a }}</p>', 'RxLet'],
    ['RxLet, RxFor, RxIf, RxPush', '{{ a$ | push }}', 'RxPush'],
    ['AsyncPipe, RxFor', '{{ a$ | async }}', 'RxPush'],
    ['A, LetDirective', 'No binding', 'A'],
  ]) {
    it(`goes from [${before}] for ${html}`, async () => {
      const { changed, listed } = await migrate({ 'a.ts': component('a', before), 'a.html': html });
      assert.equal(/imports: \[(.*?)\]/.exec(changed['a.ts'])[1], after);
      assert.doesNotMatch(changed['a.ts'], /@ngrx|@rx-angular/);
      assert.deepEqual(listed, []);
    });
  }

  it('goes from an NgModule', async () => {
    const { changed } = await migrate({
      'm.ts': script(`@Component({ standalone: false, template: '' }) class A {}
        @NgModule({ declarations: [A], imports: [LetDirective] }) class M {}`),
    });
    assert.doesNotMatch(changed['m.ts'], /LetDirective/);
  });

  it('is listed in a shared list', async () => {
    const { changed, listed } = await migrate({
      'shared.ts': script('export const SHARED = [RxFor];'),
      'a.ts': `import { SHARED } from './shared'; ${component('a', 'SHARED')}`,
      'a.html': '',
    });
    assert.deepEqual([changed, listed], [{}, ['shared.ts:2 RXF073']]);
  });
});
