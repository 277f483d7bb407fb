import type { Rule } from '@angular-devkit/schematics';
import { assertSupported } from './angular-version.js';
import { afterFileList, undoFormatter } from './cli.js';
import { survey } from './code/survey.js';
import { applyEdits } from './files/edit.js';
import { Workspace } from './files/workspace.js';
import { plan } from './plan.js';
import { report } from './report.js';
import { rewrite } from './rewrite.js';

/** `ng generate rx-frame:migrate`: survey the workspace, decide what can move, and rewrite it. */
export function migrate(options: { path?: string }): Rule {
  return (tree, context) => {
    assertSupported(tree);
    const workspace = new Workspace(tree, options.path);
    const decided = plan(workspace, survey(workspace));
    const edits = rewrite(decided);
    for (const [file, ofFile] of edits) tree.overwrite(file.path, applyEdits(file.text, ofFile));

    const paths = [...edits.keys()].map((file) => file.path);
    undoFormatter(context, paths);
    afterFileList(context, () => report(context.logger, decided, paths.length));
  };
}
