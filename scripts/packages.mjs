// Installs what the machine lacks. Runs on Node 20.
import { execSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import * as fs from 'node:fs';
import { join } from 'node:path';

const ROOT = join(import.meta.dirname, '..');

/** Installs a package's dependencies unless they are there and current. */
export function install(folder) {
  const stamp = join(folder, 'node_modules', '.lock-hash');
  const hash = createHash('sha256')
    .update(fs.readFileSync(join(folder, 'package-lock.json')))
    .digest('hex');
  if (fs.existsSync(stamp) && fs.readFileSync(stamp, 'utf8') === hash) return;
  console.log(`Installing the dependencies of ${folder}`);
  execSync('npm ci --include=dev --prefer-offline --no-audit --no-fund --loglevel=error', {
    cwd: folder,
    stdio: 'inherit',
  });
  fs.writeFileSync(stamp, hash);
}

/** Whether Angular's tools accept a version of Node. A test compares this with their `engines`. */
export function suitsAngular(version) {
  const [major, minor, patch] = version.split('.').map(Number);
  if (major === 22) return minor > 22 || (minor === 22 && patch >= 3);
  return major === 24 ? minor >= 15 : major >= 26;
}

/** If the running Node is too old, puts the copy from npm first on the PATH of npm's scripts. */
export function provideNode() {
  if (suitsAngular(process.versions.node)) return;
  const folder = join(import.meta.dirname, 'fallback/node');
  install(folder);
  const isWindows = process.platform === 'win32';
  const name = isWindows ? 'node.exe' : 'node';
  const link = join(ROOT, 'node_modules/.bin', name);
  fs.rmSync(link, { force: true });
  (isWindows ? fs.linkSync : fs.symlinkSync)(join(folder, 'node_modules/node/bin', name), link);
}
