import type { Rule } from '@angular-devkit/schematics';

const NEXT_STEPS = `
rx-frame is installed, and needs no set-up.

To start, add RxPush from 'rx-frame' to a component's imports and write {{ source$ | push }}.

To move from the async pipe, @ngrx/component or RxAngular, commit your work and run:

  ng generate rx-frame:migrate --dry-run
  ng generate rx-frame:migrate
`;

/** `ng add rx-frame`. The CLI installs the package; all that is left is to say what comes next. */
export function ngAdd(): Rule {
  return (_tree, context) => context.logger.info(NEXT_STEPS);
}
