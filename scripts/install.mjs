// Installs the dependencies of the project, or of the package in a given folder. Runs on Node 20.
import { resolve } from 'node:path';
import { install, provideNode } from './packages.mjs';

// The scripts that need `dist/` build it themselves.
process.env.RX_FRAME_NO_BUILD = '1';
install(resolve(process.argv[2] ?? '.'));
provideNode();
