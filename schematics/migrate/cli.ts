import type { SchematicContext, workflow } from '@angular-devkit/schematics';
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';

/** Runs `action` once the CLI has listed the changed files, so that its output comes last. */
export function afterFileList(context: SchematicContext, action: () => void): void {
  if (!onStage(context, 'end', action)) action();
}

/**
 * From 21.2 the CLI runs the workspace's formatter over each file that a schematic changed, and
 * has no switch for that. It would rewrite line ends, tabs and whatever else is not to its taste,
 * so the bytes that were written are put back when the command ends.
 */
export function undoFormatter(context: SchematicContext, paths: readonly string[]): void {
  // This stage follows the writing of the files, and a dry run never reaches it.
  onStage(context, 'post-tasks-start', () => {
    const root = workspaceRoot(process.cwd());
    if (root === undefined) return;
    const files = paths.map((path) => join(root, path)).filter((file) => existsSync(file));
    const written = new Map(files.map((file) => [file, readFileSync(file)]));
    process.once('exit', () => {
      for (const [file, bytes] of written) {
        if (existsSync(file) && !bytes.equals(readFileSync(file))) writeFileSync(file, bytes);
      }
    });
  });
}

/** Gives `false` under a runner that announces no stages. */
function onStage(
  context: SchematicContext,
  stage: workflow.LifeCycleEvent['kind'],
  action: () => void,
): boolean {
  const stages = (context.engine.workflow as Partial<workflow.BaseWorkflow> | null)?.lifeCycle;
  const subscription = stages?.subscribe(({ kind }) => {
    if (kind !== stage) return;
    subscription?.unsubscribe();
    action();
  });
  return subscription !== undefined;
}

function workspaceRoot(folder: string): string | undefined {
  if (existsSync(join(folder, 'angular.json'))) return folder;
  return dirname(folder) === folder ? undefined : workspaceRoot(dirname(folder));
}
