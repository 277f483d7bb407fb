// Installs a package's dependencies unless they are there and current. Runs on Node 20.
import { execSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';

const folder = resolve(process.argv[2] ?? '.');
const stamp = join(folder, 'node_modules', '.lock-hash');
const hash = createHash('sha256')
  .update(readFileSync(join(folder, 'package-lock.json')))
  .digest('hex');

if (!existsSync(stamp) || readFileSync(stamp, 'utf8') !== hash) {
  console.log(`Installing the dependencies of ${folder}`);
  // Node 20 only bootstraps: the install brings the Node that Angular's tools need.
  execSync('npm ci --include=dev --loglevel=error', { cwd: folder, stdio: 'inherit' });
  writeFileSync(stamp, hash);
}
