import { execFile } from 'node:child_process';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { promisify } from 'node:util';

export const ROOT = join(import.meta.dirname, '..');

/** Builds the app into `folder`, and gives the folder to serve. Only development has the inspector. */
export async function buildDemo(folder, { signal, development = false } = {}) {
  const ng = createRequire(import.meta.url).resolve('@angular/cli/bin/ng.js');
  const command = [ng, 'build', 'demo', '--output-path', folder, `--optimization=${!development}`];
  await promisify(execFile)(process.execPath, command, { cwd: ROOT, signal });
  return join(folder, 'browser');
}
