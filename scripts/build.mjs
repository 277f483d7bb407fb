import { execSync } from 'node:child_process';

execSync('ng-packagr -p ng-package.json -c tsconfig.lib.json', { stdio: 'inherit' });
execSync('tsc -p schematics', { stdio: 'inherit' });
