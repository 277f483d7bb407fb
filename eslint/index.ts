import type { Linter, Rule } from 'eslint';
import { noAsyncPipe } from './rules/no-async-pipe.js';
import { noFileModel } from './rules/no-file-model.js';
import { noNegatedPush } from './rules/no-negated-push.js';
import { noNewSource } from './rules/no-new-source.js';
import { noPushInSuspenseWhen } from './rules/no-push-in-suspense-when.js';
import { preferLetForPush } from './rules/prefer-let-for-push.js';
import { requireElement } from './rules/require-element.js';
import { validBindTarget } from './rules/valid-bind-target.js';
import { validTiming } from './rules/valid-timing.js';

/** The rules by name. They read the tree of angular-eslint's template parser. */
export const rules: Record<string, Rule.RuleModule> = {
  'no-async-pipe': noAsyncPipe,
  'no-file-model': noFileModel,
  'no-negated-push': noNegatedPush,
  'no-new-source': noNewSource,
  'no-push-in-suspense-when': noPushInSuspenseWhen,
  'prefer-let-for-push': preferLetForPush,
  'require-element': requireElement,
  'valid-bind-target': validBindTarget,
  'valid-timing': validTiming,
};

/** These find code that works, and so are not recommended for everyone. */
const OPTIONAL = ['no-async-pipe', 'prefer-let-for-push'];

const recommended: Linter.Config = {
  name: 'rx-frame/recommended',
  files: ['**/*.html'],
  rules: Object.fromEntries(
    Object.keys(rules)
      .filter((name) => !OPTIONAL.includes(name))
      .map((name) => [`rx-frame/${name}`, 'error']),
  ),
};

/** The flat configurations. Add one after angular-eslint's, which sets the parser. */
export const configs: Record<'recommended', Linter.Config> = { recommended };

/** The ESLint plugin. */
const plugin: Record<'rules', typeof rules> &
  Record<'configs', typeof configs> &
  Record<'meta', Record<'name', string>> = {
  meta: { name: 'rx-frame' },
  rules,
  configs,
};
recommended.plugins = { 'rx-frame': plugin };

export default plugin;
