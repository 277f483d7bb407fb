// npm's `prepare`: builds the library, as after an install from a git URL. Runs on Node 20.
import { execSync } from 'node:child_process';
import { provideNode } from './packages.mjs';

provideNode();
if (!process.env.RX_FRAME_NO_BUILD) execSync('npm run build', { stdio: 'inherit' });
