import type { Rule } from '@angular-devkit/schematics';
import { assertSupported } from '../migrate/angular-version.js';

const NEXT_STEPS = `
rx-frame is installed, and needs no set-up.

To start, add RxPush from 'rx-frame' to a component's imports and write {{ source$ | push }}.

To move from the async pipe, @ngrx/component or RxAngular, commit your work and run:

  ng generate rx-frame:migrate --dry-run
  ng generate rx-frame:migrate

In an Nx workspace, write nx g for ng generate.

To lint your templates, set up angular-eslint, and end the list in eslint.config.js with:

  require('rx-frame/eslint').configs.recommended
`;

/** `ng add rx-frame`. The CLI installs the package; all that is left is to say what comes next. */
export function ngAdd(): Rule {
  return (tree, context) => {
    assertSupported(tree);
    context.logger.info(NEXT_STEPS);
  };
}
